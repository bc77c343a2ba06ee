package io.registor.host;

import io.registor.host.internal.Failures;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.rows.FieldPatterns;
import io.registor.query.rows.SyntaxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How a query or an event rule reads its input. Whatever is not set is detected in each file.
 * Immutable: each method gives a new format.
 */
public final class RowFormat {
  private final RowOptions options;

  private RowFormat(RowOptions options) {
    String fault = options.fault();
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    this.options = options;
  }

  /** Detects the format, the delimiter and the header. */
  public static RowFormat detect() {
    return new RowFormat(RowOptions.detect());
  }

  /**
   * Reads {@code csv}, {@code tsv}, {@code space}, {@code clf}, {@code jsonl} or {@code logfmt}.
   *
   * @throws IllegalArgumentException for any other name, or one that contradicts another setting
   */
  public RowFormat input(String format) {
    Format named = Format.named(format);
    if (named == null) {
      throw new IllegalArgumentException(
          "unknown input format '" + format + "'; use " + Format.CHOICES);
    }
    return new RowFormat(options.withFormat(named));
  }

  /**
   * Splits fields at this text, with CSV's quoting.
   *
   * @throws IllegalArgumentException if it is over 16 bytes long, or holds a quote or a line end
   */
  public RowFormat delimiter(String text) {
    return new RowFormat(options.withDelimiter(text));
  }

  /**
   * Takes every quote in CSV and TSV as text.
   *
   * @throws IllegalArgumentException if another format has been set
   */
  public RowFormat noQuotes() {
    return new RowFormat(options.withoutQuotes());
  }

  /** Says whether the first row names the fields. */
  public RowFormat header(boolean present) {
    return new RowFormat(
        options.withHeader(present ? RowOptions.Header.PRESENT : RowOptions.Header.ABSENT));
  }

  /**
   * Makes fields of the named groups of a regex in Perl's syntax, which every line must match.
   *
   * @throws ProgramSyntaxException if the regex is refused
   */
  public RowFormat fields(String regex) {
    try {
      return new RowFormat(options.withPattern(FieldPatterns.compile(regex)));
    } catch (SyntaxException e) {
      throw new ProgramSyntaxException(e.reason(), e.position(), e);
    }
  }

  /** Parses every record, so that any malformed one fails its file. */
  public RowFormat strict() {
    return new RowFormat(options.withBadRows(RowOptions.BadRows.STRICT));
  }

  /**
   * Parses every record, and leaves out the malformed. {@link Stats#counts} has {@code
   * skipped_rows}.
   */
  public RowFormat skipBadRows() {
    return new RowFormat(options.withBadRows(RowOptions.BadRows.SKIP));
  }

  /** Sets the year of times that have none, as in syslog. By default it is the present one. */
  public RowFormat year(int year) {
    return new RowFormat(options.withYear(year));
  }

  RowOptions options() {
    return options;
  }

  /** Reads the file of a set of constants, by its path on the host. */
  static byte[] readSet(String name) throws IOException {
    try {
      return Files.readAllBytes(Path.of(name));
    } catch (IOException e) {
      throw new IOException(name + ": " + Failures.reason(e), e);
    }
  }
}
