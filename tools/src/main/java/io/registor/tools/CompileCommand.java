package io.registor.tools;

import io.registor.regex.Dialect;
import io.registor.regex.Explanation;
import io.registor.regex.RegexOptions;
import io.registor.tools.grep.Patterns;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor compile}: shows what a pattern becomes. */
@Command(
    name = "compile",
    description = "Show a pattern's instructions, its finder plan and whether it fits the drive.",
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

  private final Invocation invocation;
  private final Output out;

  @ArgGroup private Syntax syntax = new Syntax();

  @Option(names = "-i", description = "Ignore case.")
  private boolean ignoreCase;

  @Option(names = "--code", description = "Also show the canonical code.")
  private boolean showCode;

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
    // FIT
    return ExitStatus.SUCCESS;
  }

  private void section(String heading, String lines) {
    out.line(heading + ":");
    out.line(lines);
  }
}
