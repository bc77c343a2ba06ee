package io.registor.engine.rows;

import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first records of a stream that are not blank, as one candidate layout reads them. */
final class Sample {
  /**
   * One record.
   *
   * @param cells empty if it is malformed
   * @param end the index after its line end
   * @param spaced whether it has delimiters, and a space after each as in a sentence
   */
  record Entry(List<String> cells, int start, int end, boolean spaced) {
    int filled() {
      int count = 0;
      for (String cell : cells) {
        count += cell.isBlank() ? 0 : 1;
      }
      return count;
    }
  }

  final Layout layout;
  final List<Entry> entries = new ArrayList<>();

  /** The commonest number of fields, and how many records have it. */
  final int width;

  final int regular;

  /** How many records are malformed, and how many have several fields. */
  final int malformed;

  final int split;

  /** Reads whole lines. For a keyed format the cells are the keys. */
  Sample(Layout layout, byte[] bytes, int from, int to) {
    this.layout = layout;
    Records records = new Records();
    Quoting quoting = new Quoting(layout);
    records.split(layout, quoting, bytes, from, to);
    RecordParser parser = RecordParser.of(layout, records, false);
    parser.attach(bytes, from, to, true);
    for (int at = from, end = records.wholeEnd(); at < end; ) {
      int terminator = records.endOf(at);
      int stop = terminator > at && bytes[terminator - 1] == '\r' ? terminator - 1 : terminator;
      if (!quoting.isBlank(bytes, at, stop)) {
        List<String> cells =
            records.nextFault(at) < terminator ? List.of() : cells(parser, bytes, at, stop);
        entries.add(
            new Entry(cells, at, terminator + 1, cells.size() > 1 && isSpaced(bytes, at, stop)));
      }
      at = terminator + 1;
    }
    Map<Integer, Integer> counts = new HashMap<>();
    int bestWidth = 0;
    int bestCount = 0;
    for (Entry entry : entries) {
      int size = entry.cells.size();
      int count = counts.getOrDefault(size, 0) + 1;
      counts.put(size, count);
      if (size > 0 && (count > bestCount || (count == bestCount && size > bestWidth))) {
        bestWidth = size;
        bestCount = count;
      }
    }
    width = bestWidth;
    regular = bestCount;
    malformed = counts.getOrDefault(0, 0);
    split = entries.size() - malformed - counts.getOrDefault(1, 0);
  }

  private boolean isSpaced(byte[] bytes, int from, int to) {
    if (layout.format() != Format.CSV || layout.delimiter().length != 1) {
      return false;
    }
    for (int at = from; at < to; at++) {
      if (bytes[at] == layout.delimiter()[0] && bytes[at + 1] != ' ') {
        return false;
      }
    }
    return true;
  }

  private List<String> cells(RecordParser parser, byte[] bytes, int from, int to) {
    Cells visitor = new Cells();
    try {
      parser.parse(bytes, from, to, visitor);
      return visitor.cells;
    } catch (IOException malformed) {
      return List.of();
    }
  }

  private final class Cells implements FieldVisitor {
    final List<String> cells = new ArrayList<>();

    @Override
    public void field(@Nullable Value key, Value value) {
      if (cells.size() < RowLimits.MAX_FIELDS) {
        cells.add(
            key != null
                ? key.toString()
                : value.isNull() && layout.format().isDelimited() ? "" : value.toString());
      }
    }
  }
}
