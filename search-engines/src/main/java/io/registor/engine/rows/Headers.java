package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Decimal;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Times;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the header among the first rows of a table, below any title. */
final class Headers {
  static final int NONE = -1;

  private static final int MAX_TITLE_ROWS = 30;
  private static final int MAX_UNIT_CHARS = 10;

  /** The vote of a column of numbers or times below a word, which outweighs any other. */
  private static final int OVER_MEASURES = 3;

  /** Where a column's values give no hint, one of these words at its top does. */
  private static final Set<String> USUAL_NAMES =
      Set.of(
          "action",
          "address",
          "category",
          "city",
          "code",
          "color",
          "comment",
          "country",
          "date",
          "description",
          "email",
          "event",
          "host",
          "id",
          "ip",
          "key",
          "kind",
          "label",
          "level",
          "message",
          "method",
          "msg",
          "name",
          "note",
          "path",
          "status",
          "text",
          "time",
          "timestamp",
          "title",
          "type",
          "url",
          "user",
          "username",
          "value");

  private final List<Sample.Entry> rows;
  private final Sample sample;
  private final Decimal number = new Decimal();
  private final Times times = new Times(2000);

  private Headers(Sample sample) {
    this.sample = sample;
    this.rows = sample.entries;
  }

  /** The row that holds most of the names that a program uses, or {@link #NONE}. */
  static int byNames(Sample sample, List<Column> columns) {
    Headers headers = new Headers(sample);
    Set<String> wanted = new HashSet<>();
    for (Column column : columns) {
      if (column.isNamed()) {
        wanted.add(fold(column.name()));
      }
    }
    int best = NONE;
    int most = 0;
    for (int row = 0;
        row < Math.min(MAX_TITLE_ROWS, sample.entries.size()) && !wanted.isEmpty();
        row++) {
      Set<String> found = new HashSet<>();
      for (String cell : sample.entries.get(row).cells()) {
        found.add(fold(cell));
      }
      found.retainAll(wanted);
      // A line of a text log may have a field's name among its words.
      if (sample.layout.format() == Format.SPACE && !headers.isWords(row)) {
        continue;
      }
      // A title may hold a field's name too, but is narrower than the header.
      int score =
          found.size() * 2 + (sample.entries.get(row).cells().size() >= sample.width ? 1 : 0);
      if (!found.isEmpty()
          && score > most
          && (headers.followsTitles(row) || (found.size() > 1 && headers.isWords(row)))) {
        best = row;
        most = score;
      }
    }
    return best;
  }

  /** The row that differs from those below it as a header does, or {@link #NONE}. */
  static int byShape(Sample sample) {
    Headers headers = new Headers(sample);
    int row = headers.firstAfterTitles();
    return row < sample.entries.size() && headers.isWords(row) && headers.standsOut(row)
        ? row
        : NONE;
  }

  /**
   * How many rows are a title above a table without a header: a lone cell that seemed to be that
   * header, and any notes between it and an empty row.
   */
  static int titleRows(Sample sample, int header) {
    List<Sample.Entry> rows = sample.entries;
    Sample.Entry seeming = rows.get(header);
    if (!sample.layout.format().isDelimited()
        || sample.width < 2
        || seeming.filled() != 1
        || seeming.cells().getFirst().isBlank()) {
      return 0;
    }
    int count = header + 1;
    for (int row = count;
        row + 1 < Math.min(MAX_TITLE_ROWS, rows.size()) && rows.get(row).filled() < sample.width;
        row++) {
      Sample.Entry note = rows.get(row);
      boolean ends = note.end() < rows.get(row + 1).start();
      count = ends || (note.filled() == 1 && isPhrase(note)) ? row + 1 : count;
    }
    // One word alone is a short row.
    boolean titled =
        isPhrase(seeming)
            || seeming.cells().getFirst().startsWith("sep=")
            || (count < rows.size() && rows.get(count - 1).end() < rows.get(count).start());
    return titled && count < rows.size() && rows.get(count).filled() > 1 ? count : 0;
  }

  /** The header of a table that is said to have one. */
  static int given(Sample sample) {
    int row = byShape(sample);
    return row == NONE && !sample.entries.isEmpty() ? 0 : row;
  }

  /** Whether the first row could be no header, whatever follows it. */
  static boolean startsWithData(Sample sample) {
    return !new Headers(sample).isWords(0);
  }

  /** Whether the first row has only short labels, and only above columns of numbers or times. */
  static boolean startsWithUnits(Sample data) {
    Headers headers = new Headers(data);
    List<String> first = data.entries.size() < 3 ? List.of() : data.entries.getFirst().cells();
    for (int column = 0; column < first.size(); column++) {
      String cell = first.get(column).strip();
      if (!cell.isEmpty()
          && (cell.length() > MAX_UNIT_CHARS
              || headers.isMeasure(cell)
              || headers.vote(0, column, cell) != OVER_MEASURES)) {
        return false;
      }
    }
    return first.size() > 1;
  }

  /** The form in which names are compared. */
  static String fold(String name) {
    String plain = name.strip();
    for (int at = 0; at < plain.length(); at++) {
      if (plain.charAt(at) >= 0x80) {
        plain = Normalizer.normalize(plain, Normalizer.Form.NFC);
        break;
      }
    }
    return plain.toLowerCase(Locale.ROOT);
  }

  private int firstAfterTitles() {
    for (int row = 0; row < Math.min(MAX_TITLE_ROWS, rows.size()); row++) {
      if (followsTitles(row) && !isTitle(row) && isWords(row)) {
        return row;
      }
    }
    return 0;
  }

  /** A title is narrower than the table, or much emptier than the row of words below it. */
  private boolean isTitle(int row) {
    Sample.Entry entry = rows.get(row);
    if (row + 1 == rows.size()) {
      return false;
    }
    int widest = 0;
    int parts = entry.filled();
    for (int below = row + 1; below < Math.min(rows.size(), row + MAX_TITLE_ROWS); below++) {
      if (isWords(below) && followsTitles(below) && standsOut(below)) {
        widest = Math.max(widest, rows.get(below).filled());
        parts = Math.min(parts, parts(entry, rows.get(below)));
      }
    }
    return parts < widest && (2 * parts <= widest + 1 || entry.cells().size() < widest);
  }

  /** The cells of a row above another, where "Sales report, March" is one above "day,sum". */
  private static int parts(Sample.Entry above, Sample.Entry row) {
    return above.spaced() && !row.spaced() && isPhrase(above) ? 1 : above.filled();
  }

  private static boolean isPhrase(Sample.Entry row) {
    return !row.cells().isEmpty() && row.cells().getFirst().strip().contains(" ");
  }

  /** Whether a title and then an empty row come before it. */
  private boolean isSetOff(int row) {
    if (row == 0 || !sample.layout.format().isDelimited() || !followsTitles(row)) {
      return false;
    }
    Sample.Entry above = rows.get(row - 1);
    return above.end() < rows.get(row).start()
        && isPhrase(above)
        && !above.cells().getFirst().startsWith("#");
  }

  private boolean followsTitles(int row) {
    for (int above = 0; above < row; above++) {
      List<String> cells = rows.get(above).cells();
      boolean comment = !cells.isEmpty() && cells.getFirst().startsWith("#");
      if (!comment && parts(rows.get(above), rows.get(row)) >= rows.get(row).filled()) {
        return false;
      }
    }
    return true;
  }

  /** Whether every cell could be a name. */
  private boolean isWords(int row) {
    for (String cell : rows.get(row).cells()) {
      if (!cell.isBlank() && !isWord(cell.strip())) {
        return false;
      }
    }
    return rows.get(row).filled() > 0;
  }

  private boolean isWord(String cell) {
    boolean lettered = false;
    for (int at = 0; at < cell.length(); at++) {
      lettered |= Character.isLetter(cell.charAt(at));
    }
    return (lettered || cell.equals("#") || cell.equals("%"))
        && cell.charAt(0) != '/'
        && !cell.contains("://")
        && !isMeasure(cell);
  }

  private boolean isMeasure(String cell) {
    byte[] bytes = cell.strip().getBytes(UTF_8);
    return number.parse(bytes, 0, bytes.length)
        || times.parse(bytes, 0, bytes.length) != Times.NONE;
  }

  /**
   * Weighs the columns in which the row is unlike those below against those in which it is like.
   */
  private boolean standsOut(int row) {
    List<String> names = rows.get(row).cells();
    boolean loose = sample.layout.format() == Format.SPACE;
    if (loose && (names.size() != sample.width || sample.regular * 10 < rows.size() * 8)) {
      return false;
    }
    int votes = isSetOff(row) ? 1 : 0;
    for (int column = 0; column < names.size(); column++) {
      if (!names.get(column).isBlank()) {
        votes += vote(row, column, names.get(column).strip());
      }
    }
    return votes > 0;
  }

  private int vote(int row, int column, String name) {
    int filled = 0;
    int measures = 0;
    int repeats = 0;
    int unlike = 0;
    for (int below = row + 1; below < rows.size(); below++) {
      List<String> cells = rows.get(below).cells();
      String cell = column < cells.size() ? cells.get(column).strip() : "";
      if (!cell.isEmpty() && !cell.equals("-")) {
        filled++;
        measures += isWord(cell) ? 0 : 1;
        repeats += cell.equals(name) ? 1 : 0;
        unlike += (traits(cell) & ~traits(name)) != 0 ? 1 : 0;
      }
    }
    if (measures > 0 && measures * 3 >= filled * 2) {
      return OVER_MEASURES;
    } else if (repeats > 0) {
      return -2;
    }
    return USUAL_NAMES.contains(fold(name)) || (filled > 1 && unlike == filled) ? 1 : 0;
  }

  /** A bit each for having digits, capitals, and the punctuation of addresses. */
  private static int traits(String cell) {
    int traits = 0;
    for (int at = 0; at < cell.length(); at++) {
      char character = cell.charAt(at);
      traits |=
          Character.isDigit(character)
              ? 1
              : Character.isUpperCase(character) ? 2 : "@./:".indexOf(character) >= 0 ? 4 : 0;
    }
    return traits;
  }
}
