package io.registor.tools;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.engine.Hardware;
import io.registor.engine.cycle.Fit;
import io.registor.engine.cycle.Stepper;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.Explanation;
import io.registor.regex.RegexOptions;
import io.registor.tools.grep.Caret;
import io.registor.tools.grep.Patterns;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import io.registor.tools.search.Profiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor compile}: shows what a pattern becomes. */
@Command(
    name = "compile",
    description = "Show a pattern's instructions, its finder plan and whether it fits.")
@Examples(
    """
    # The listing for the paper's matching unit, and whether it fits
    registor compile --profile paper 'ERROR [0-9]+'
    # The action pointer on a text, a byte at a time
    registor compile --step abcd 'a[bc]+d'
    """)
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

  @Option(
      names = "--caret",
      paramLabel = "CHARS",
      description = "Let ^ match after any of these too.")
  private String caret = "";

  @Option(
      names = "--step",
      paramLabel = "TEXT",
      description = "Show the action pointer on this text, step by step.")
  private @Nullable String stepText;

  @Option(
      names = "--profile",
      paramLabel = "NAME|FILE",
      description = "The drive that it should fit.")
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
  public Integer call() throws CommandException, IOException {
    RegexOptions options =
        new RegexOptions(
            syntax.dialect(),
            invocation.utf8(),
            ignoreCase,
            RegexOptions.Extent.ANY,
            false,
            false,
            Caret.parse(caret));
    Profile profile = Profiles.load(profileName, profileChanges, invocation.folder());
    Patterns patterns = Patterns.of(pattern);
    Explanation explanation = patterns.explain(options);
    RegexProgram program = patterns.compile(options, Report.ALL_MATCHES, true);
    Hardware hardware = new Hardware(profile.values(), SessionOptions.DEFAULT.mode().seed());
    Fit fit = null;
    String misfit = "";
    try {
      fit = Fit.of(program, hardware);
    } catch (StatusException e) {
      misfit = "It does not fit the REMUs of the " + profile.name() + " profile: " + e.getMessage();
    }
    if (fit == null && stepText != null) {
      throw new CommandException("cannot step through the pattern. " + misfit);
    }
    if (explanation.hasListing()) {
      section("REMU listing", explanation.listing());
    } else {
      out.line("No REMU listing: " + explanation.whyNoListing());
      out.line("");
    }
    if (showCode || !explanation.hasListing() || (fit != null && fit.listing() == null)) {
      section("Canonical code", explanation.canonicalCode());
    }
    section("Finder plan", explanation.finderPlan());
    if (fit != null && stepText != null) {
      printSteps(fit, hardware, OsText.encode(stepText));
    }
    printFit(profile, program, explanation);
    out.line(fit == null ? misfit + "." : remuFit(fit, profile));
    return ExitStatus.SUCCESS;
  }

  private void printSteps(Fit fit, Hardware hardware, byte[] text) throws IOException {
    StepPrinter printer = new StepPrinter(out, text, fit.instructions());
    Stepper.run(fit, hardware, text, printer);
    printer.finish();
  }

  private static String remuFit(Fit fit, Profile profile) {
    return fit(
        fit.listing() != null ? "listing" : "canonical code",
        fit.instructions(),
        profile.get(Key.ENGINE_INSTRUCTIONS),
        "instructions",
        "the REMUs of the " + profile.name() + " profile");
  }

  private void printFit(Profile profile, RegexProgram program, Explanation explanation) {
    int sizeBytes = program.toImage().bytes().length;
    int roomBytes = profile.get(Key.ENGINE_PROGRAM_BYTES);
    out.line(fit("program", sizeBytes, roomBytes, "bytes", "the " + profile.name() + " profile"));
    if (explanation.hasListing() && profile.get(Key.ENGINE_INSTRUCTIONS) != PAPER_INSTRUCTIONS) {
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
