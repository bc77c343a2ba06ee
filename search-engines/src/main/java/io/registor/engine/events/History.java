package io.registor.engine.events;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The rows of one key that its partial matches have taken, for a search that reports rows. */
final class History {
  private static final int OWN_BYTES = 80;
  private static final int ROW_BYTES = 52;

  private final ArrayDeque<KeptRow> rows = new ArrayDeque<>(2);
  private long memoryBytes = OWN_BYTES;

  void add(KeptRow row) {
    rows.add(row);
    memoryBytes += ROW_BYTES + row.text().length;
  }

  void dropBefore(long number) {
    while (!rows.isEmpty() && rows.getFirst().number() < number) {
      memoryBytes -= ROW_BYTES + rows.removeFirst().text().length;
    }
  }

  /** In time that grows only with the answer. */
  List<KeptRow> from(long number) {
    List<KeptRow> taken = new ArrayList<>();
    for (KeptRow row : rows.reversed()) {
      if (row.number() < number) {
        break;
      }
      taken.add(row);
    }
    return taken.reversed();
  }

  long memoryBytes() {
    return memoryBytes;
  }
}
