package io.registor.device.trace;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The fields of a trace's line. A wrong one throws {@link IllegalArgumentException}, for the user.
 */
final class Fields {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern COMMAS = Pattern.compile("[,;\\t]");
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,20}(\\.\\d{0,20})?([eE][+-]?\\d{1,2})?");
  private static final int MAX_SHOWN_CHARS = 40;

  private final String[] fields;

  private Fields(String[] fields) {
    this.fields = fields;
  }

  static Fields ofWords(String line) {
    return new Fields(SPACES.split(line, -1));
  }

  /**
   * At commas if it has any, or at what a spreadsheet puts in their place. Fields may be quoted.
   */
  static Fields ofRow(String line) {
    if (line.indexOf(',') < 0 && line.indexOf(';') < 0) {
      return ofWords(line);
    }
    String[] fields = COMMAS.split(line, 0);
    Arrays.setAll(fields, index -> fields[index].replace('"', ' ').strip());
    return new Fields(fields);
  }

  int count() {
    return fields.length;
  }

  String word(int index) {
    return fields[index].toLowerCase(Locale.ROOT);
  }

  boolean isNumber(int index) {
    return NUMBER.matcher(fields[index]).matches();
  }

  BigDecimal time(int index) {
    if (!isNumber(index)) {
      throw wrong(index, "a time");
    }
    return new BigDecimal(fields[index]);
  }

  /** A whole number that is not negative, times a unit. */
  long amount(int index, String what, int unit) {
    try {
      long value = Math.multiplyExact(Long.parseLong(fields[index]), unit);
      if (value >= 0) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException ignored) {
      // Refused below.
    }
    throw wrong(index, what);
  }

  IllegalArgumentException wrong(int index, String expected) {
    String text = fields[index].replaceAll("\\p{Cntrl}", "?");
    return new IllegalArgumentException(
        "expected "
            + expected
            + ", not '"
            + (text.length() > MAX_SHOWN_CHARS ? text.substring(0, MAX_SHOWN_CHARS) + "..." : text)
            + "'");
  }
}
