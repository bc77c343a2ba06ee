package io.registor.protocol.rows;

import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;

/**
 * Reads the times that logs hold, as microseconds from 1970 in UTC. One thread uses an instance.
 *
 * <pre>
 * 2015-05-17T10:05:03.25+02:00   also with a space, slashes or points, or without the time
 * 17/May/2015:10:05:03 +0000     also 17 May 2015 10:05:03 GMT, and 17.05.2015
 * May 17 10:05:03                also Sun May 17 10:05:03 2015, and May 17, 2015
 * </pre>
 *
 * Square brackets around a time are passed over. 01/02/2015 is no time, since it could be two.
 */
public final class Times {
  public static final long NONE = Long.MIN_VALUE;

  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final long FIRST_DAY = -719_528;
  private static final long LAST_DAY = 2_932_897;
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String WEEKDAYS = "montuewedthufrisatsun";

  /** What a time can be rounded down to. The order is part of the wire format. */
  public enum Unit {
    SECOND,
    MINUTE,
    HOUR,
    DAY,
    /** From Monday. */
    WEEK,
    MONTH,
    YEAR;

    /** The unit of a verified {@link Op#DATE_TRUNC}. */
    @SuppressWarnings("EnumOrdinal")
    public static Unit of(Expr truncation) {
      return values()[(int) truncation.number()];
    }
  }

  private final int defaultYear;
  private byte[] bytes = {};
  private int at;
  private int end;

  // Neighbouring rows mostly share their date.
  private int lastDate = -1;
  private long lastDay;

  public Times(int defaultYear) {
    this.defaultYear = defaultYear;
  }

  public static boolean isInRange(long micros) {
    return micros >= FIRST_DAY * DAY && micros < LAST_DAY * DAY;
  }

  /** The time that the bytes spell, or {@link #NONE}. */
  @SuppressWarnings("ReferenceEquality") // Spares a store, which would mark a card.
  public long parse(byte[] text, int from, int to) {
    if (bytes != text) {
      bytes = text;
    }
    at = from;
    end = to;
    if (accept('[') && end > at && text[end - 1] == ']') {
      end--;
    }
    if (peek() > '9' && name(WEEKDAYS) > 0) {
      accept(',');
      skipSpaces();
    }
    long micros = peek() > '9' ? monthFirst() : numberFirst();
    return at == end && isInRange(micros) ? micros : NONE;
  }

  private long numberFirst() {
    int start = at;
    int first = number(1, 4);
    boolean yearFirst = at - start == 4;
    int separator = peek();
    if (first < 0 || !(accept('-') || accept('/') || accept('.') || accept(' '))) {
      return NONE;
    }
    boolean named = peek() > '9';
    int month = named ? name(MONTHS) : number(1, 2);
    if (!accept(separator) || !(yearFirst || named || separator == '.')) {
      return NONE;
    }
    int last = yearFirst ? number(1, 2) : number(4, 4);
    long day = yearFirst ? day(first, month, last) : day(last, month, first);
    return at == end
        ? day
        : accept('T') || accept(' ') || accept(':') || accept('t') ? zoned(day, clock()) : NONE;
  }

  private long monthFirst() {
    int month = name(MONTHS);
    skipSpaces();
    int dayOfMonth = number(1, 2);
    accept(',');
    skipSpaces();
    int start = at;
    int year = number(4, 4);
    if (year >= 0) {
      long day = day(year, month, dayOfMonth);
      return accept(' ') ? zoned(day, clock()) : day;
    }
    at = start;
    long clock = clock();
    start = at;
    year = accept(' ') ? number(4, 4) : -1;
    if (year < 0) {
      at = start;
      year = defaultYear;
    }
    return zoned(day(year, month, dayOfMonth), clock);
  }

  private long clock() {
    int hour = number(1, 2);
    int minute = accept(':') ? number(2, 2) : -1;
    int second = accept(':') ? number(2, 2) : 0;
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 60) {
      return NONE;
    }
    long micros = (hour * 3600L + minute * 60L + second) * SECOND;
    if (accept('.') || accept(',')) {
      for (long weight = SECOND / 10; isDigit(peek()); weight /= 10) {
        micros += weight * (bytes[at++] - '0');
      }
    }
    return micros;
  }

  private long zoned(long day, long clock) {
    if (day == NONE || clock == NONE) {
      return NONE;
    }
    skipSpaces();
    if (!accept('Z') && !accept('z') && peek() > '9' && name("utcgmt") < 0) {
      return NONE;
    }
    int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
    if (sign == 0) {
      return day + clock;
    }
    int hours = number(2, 2);
    int minutes = accept(':') || at < end ? number(2, 2) : 0;
    return (hours | minutes) < 0 || hours > 23 || minutes > 59
        ? NONE
        : day + clock - sign * (hours * 60L + minutes) * 60 * SECOND;
  }

  private long day(int year, int month, int day) {
    if (year < 0 || month < 1 || month > 12 || day < 1 || day > 31) {
      return NONE;
    }
    int date = year << 9 | month << 5 | day;
    if (date != lastDate) {
      if (day > Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year))) {
        return NONE;
      }
      lastDate = date;
      lastDay = LocalDate.of(year, month, day).toEpochDay() * DAY;
    }
    return lastDay;
  }

  /** Which of the names, of three letters each, starts the word here, from 1; or -1. */
  private int name(String names) {
    if (end - at < 3) {
      return -1;
    }
    for (int index = 0; index < names.length(); index += 3) {
      if ((bytes[at] | 0x20) == names.charAt(index)
          && (bytes[at + 1] | 0x20) == names.charAt(index + 1)
          && (bytes[at + 2] | 0x20) == names.charAt(index + 2)) {
        at += 3;
        while (peek() >= 'a' && peek() <= 'z') {
          at++;
        }
        return index / 3 + 1;
      }
    }
    return -1;
  }

  private int number(int minDigits, int maxDigits) {
    int start = at;
    int value = 0;
    while (at - start < maxDigits && isDigit(peek())) {
      value = 10 * value + bytes[at++] - '0';
    }
    return at - start < minDigits ? -1 : value;
  }

  private static boolean isDigit(int value) {
    return value >= '0' && value <= '9';
  }

  private int peek() {
    return at < end ? bytes[at] : -1;
  }

  private boolean accept(int value) {
    if (peek() != value) {
      return false;
    }
    at++;
    return true;
  }

  private void skipSpaces() {
    while (peek() == ' ') {
      at++;
    }
  }

  public static long truncate(long micros, Unit unit) {
    long day = Math.floorDiv(micros, DAY);
    return switch (unit) {
      case SECOND -> micros - Math.floorMod(micros, SECOND);
      case MINUTE -> micros - Math.floorMod(micros, 60 * SECOND);
      case HOUR -> micros - Math.floorMod(micros, 3600 * SECOND);
      case DAY -> day * DAY;
      case WEEK -> Math.max(FIRST_DAY, day - Math.floorMod(day + 3, 7)) * DAY;
      case MONTH -> LocalDate.ofEpochDay(day).withDayOfMonth(1).toEpochDay() * DAY;
      case YEAR -> LocalDate.ofEpochDay(day).withDayOfYear(1).toEpochDay() * DAY;
    };
  }

  /** Appends {@code 2015-05-17 10:05:03}, and the fraction if there is one. */
  public static void format(long micros, ByteList out) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(micros, DAY));
    long seconds = Math.floorMod(micros, DAY) / SECOND;
    out.addDigits(date.getYear(), 4);
    long[] parts = {
      date.getMonthValue(), date.getDayOfMonth(), seconds / 3600, seconds / 60 % 60, seconds % 60
    };
    for (int part = 0; part < parts.length; part++) {
      out.add("-- ::".charAt(part));
      out.addDigits(parts[part], 2);
    }
    if (micros % SECOND != 0) {
      out.add('.');
      out.addDigits(Math.floorMod(micros, SECOND), 6);
    }
  }
}
