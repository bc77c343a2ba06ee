package io.registor.protocol.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the input. The rest is detected.
 *
 * @param delimiter empty if it is to be detected
 * @param pattern present if, and only if, the format is {@link Format#PATTERN}
 * @param year the year of times that have none, as in syslog
 * @param quoted whether a quote may enclose a field between delimiters, or is always text
 */
public record RowOptions(
    Format format,
    String delimiter,
    Header header,
    BadRows badRows,
    @Nullable FieldPattern pattern,
    int year,
    boolean quoted) {
  /** Whether the first row names the fields. */
  public enum Header {
    AUTO,
    PRESENT,
    ABSENT
  }

  /** What becomes of a malformed record. */
  public enum BadRows {
    /** It fails its stream, unless a literal test has passed over it. */
    FAIL,
    /** It fails its stream, and none is passed over. */
    STRICT,
    /** It is counted and left out. */
    SKIP
  }

  /** Leaves everything to detection, in the present year. */
  public static RowOptions detect() {
    int year = LocalDate.ofEpochDay(System.currentTimeMillis() / 86_400_000).getYear();
    return new RowOptions(Format.AUTO, "", Header.AUTO, BadRows.FAIL, null, year, true);
  }

  public RowOptions withFormat(Format other) {
    return new RowOptions(other, delimiter, header, badRows, pattern, year, quoted);
  }

  public RowOptions withDelimiter(String other) {
    return new RowOptions(format, other, header, badRows, pattern, year, quoted);
  }

  public RowOptions withHeader(Header other) {
    return new RowOptions(format, delimiter, other, badRows, pattern, year, quoted);
  }

  public RowOptions withBadRows(BadRows other) {
    return new RowOptions(format, delimiter, header, other, pattern, year, quoted);
  }

  public RowOptions withPattern(FieldPattern other) {
    return new RowOptions(
        format == Format.AUTO ? Format.PATTERN : format,
        delimiter,
        header,
        badRows,
        other,
        year,
        quoted);
  }

  public RowOptions withYear(int other) {
    return new RowOptions(format, delimiter, header, badRows, pattern, other, quoted);
  }

  public RowOptions withoutQuotes() {
    return new RowOptions(format, delimiter, header, badRows, pattern, year, false);
  }

  /** Why these options cannot be used, or null if they can. */
  public @Nullable String fault() {
    if ((pattern != null) != (format == Format.PATTERN)) {
      return "a pattern for the fields cannot go with the input format " + format.label();
    } else if (year < 1 || year > 9999) {
      return "the year must be from 1 to 9999";
    } else if (!quoted && format != Format.AUTO && !format.isDelimited()) {
      return "quotes cannot be turned off for the input format " + format.label();
    } else if (delimiter.isEmpty()) {
      return null;
    } else if (format != Format.AUTO && !format.isDelimited()) {
      return "a delimiter cannot go with the input format " + format.label();
    } else if (delimiter.getBytes(UTF_8).length > RowLimits.MAX_DELIMITER_BYTES) {
      return "a delimiter has at most " + RowLimits.MAX_DELIMITER_BYTES + " bytes";
    } else if (delimiter.contains("\"") || delimiter.contains("\n") || delimiter.contains("\r")) {
      return "a delimiter cannot hold a quote or a line end";
    }
    return null;
  }
}
