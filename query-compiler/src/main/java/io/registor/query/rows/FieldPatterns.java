package io.registor.query.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.protocol.rows.FieldPattern;
import io.registor.protocol.rows.RowLimits;
import io.registor.regex.Dialect;
import io.registor.regex.PatternException;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.util.ArrayList;
import java.util.List;

/** Compiles the regexes that run on values and records. They have Perl's syntax. */
public final class FieldPatterns {
  /** A value may hold line ends, so its one line ends with NUL. */
  private static final RegexOptions OPTIONS =
      new RegexOptions(Dialect.PERL, true, false, RegexOptions.Extent.ANY, true, false);

  private FieldPatterns() {}

  /**
   * The pattern whose named groups are fields.
   *
   * @throws SyntaxException if it is malformed or has no named group
   */
  public static FieldPattern compile(String regex) {
    try {
      List<String> names = new ArrayList<>();
      RegexProgram program =
          RegexCompiler.compileSavingNamedGroups(regex.getBytes(UTF_8), OPTIONS, names);
      if (names.isEmpty()) {
        throw new SyntaxException(
            "the pattern needs a named group, such as (?<level>\\w+),", regex, 0);
      } else if (names.size() > RowLimits.MAX_COLUMNS) {
        throw new SyntaxException(
            "the pattern has over " + RowLimits.MAX_COLUMNS + " named groups", regex, 0);
      }
      return new FieldPattern(program, List.copyOf(names));
    } catch (PatternException e) {
      int characters = Math.clamp(e.column() - 1, 0, regex.codePointCount(0, regex.length()));
      throw new SyntaxException(e.reason(), regex, regex.offsetByCodePoints(0, characters));
    }
  }

  /**
   * The program of an {@link Op#REGEXP}.
   *
   * @throws PatternException if the regex is refused
   */
  public static byte[] image(String regex) {
    return RegexCompiler.compile(List.of(regex.getBytes(UTF_8)), OPTIONS, Report.ALL_MATCHES)
        .toImage()
        .bytes();
  }
}
