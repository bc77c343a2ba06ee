package io.registor.tools;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.Explanation;
import io.registor.regex.RegexOptions;
import io.registor.tools.grep.Patterns;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor compile}: shows what a pattern becomes. */
@Command(
    name = "compile",
    description = "Show a pattern's instructions, its finder plan and whether it fits.",
    sortOptions = false)
final class CompileCommand implements Callable<Integer> {
  private static final class Syntax {
    @Option(names = "-E", description = "POSIX extended syntax.")
    boolean extended;

    @Option(names = "-F", description = "A plain string.")
    boolean fixed;

    @Option(names = "-G", description = "POSIX basic syntax.")
    boolean basic;

    @Option(names = "-P", description = "Perl syntax, the default.")
    boolean perl;

    Dialect dialect() {
      if (perl || !(extended || fixed || basic)) {
        return Dialect.PERL;
      }
      return extended ? Dialect.EXTENDED : fixed ? Dialect.FIXED : Dialect.BASIC;
    }
  }

  private static final int PAPER_INSTRUCTIONS = 32;

  private final Invocation invocation;
  private final Output out;

  @ArgGroup private Syntax syntax = new Syntax();

  @Option(names = "-i", description = "Ignore case.")
  private boolean ignoreCase;

  @Option(names = "--code", description = "Also show the canonical code.")
  private boolean showCode;

  @Option(names = "--profile", paramLabel = "NAME", description = "default or paper.")
  private String profileName = SessionOptions.DEFAULT.profile();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a profile's value.")
  private List<String> profileChanges = new ArrayList<>();

  @Parameters(paramLabel = "PATTERN", description = "Bytes or UTF-8, as the locale says.")
  private String pattern = "";

  CompileCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.out = console.out();
  }

  @Override
  public Integer call() throws CommandException {
    RegexOptions options =
        new RegexOptions(
            syntax.dialect(), invocation.utf8(), ignoreCase, RegexOptions.Extent.ANY, false, false);
    Profile profile = profile();
    Patterns patterns = Patterns.of(pattern);
    Explanation explanation = patterns.explain(options);
    if (explanation.hasListing()) {
      section("REMU listing", explanation.listing());
    } else {
      out.line("No REMU listing: " + explanation.whyNoListing());
      out.line("");
    }
    if (showCode || !explanation.hasListing()) {
      section("Canonical code", explanation.canonicalCode());
    }
    section("Finder plan", explanation.finderPlan());
    printFit(profile, patterns.compile(options, Report.ALL_MATCHES), explanation);
    return ExitStatus.SUCCESS;
  }

  private Profile profile() throws CommandException {
    try {
      return Profile.of(profileName, profileChanges);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  private void printFit(Profile profile, RegexProgram program, Explanation explanation) {
    int sizeBytes = program.toImage().bytes().length;
    int roomBytes = profile.get(Key.ENGINE_PROGRAM_BYTES);
    out.line(fit("program", sizeBytes, roomBytes, "bytes", "the " + profile.name() + " profile"));
    if (explanation.hasListing()) {
      int length = explanation.listingLength();
      out.line(fit("listing", length, PAPER_INSTRUCTIONS, "instructions", "the paper's REMU"));
    }
  }

  private static String fit(String subject, int size, int room, String unit, String place) {
    String verb = size <= room ? "fits" : "does not fit";
    return String.format(
        Locale.ROOT, "The %s %s %s: %,d of %,d %s.", subject, verb, place, size, room, unit);
  }

  private void section(String heading, String lines) {
    out.line(heading + ":");
    out.line(lines);
  }
}
