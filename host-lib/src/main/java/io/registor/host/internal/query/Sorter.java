package io.registor.host.internal.query;

import io.registor.engine.kernel.Words;
import io.registor.protocol.rows.ByteList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps rows to be given in the order of their keys, and of their arrival among equals. */
final class Sorter {
  private static final int MIN_SURPLUS_ROWS = 1024;

  /** A key and then a row, in one array that goes on for a word. */
  static final class Entry implements Comparable<Entry> {
    final byte[] bytes;
    final int keyLength;

    /** The key's first bytes, which mostly decide without a visit to the array. */
    private final long head;

    private final int middle;

    Entry(ByteList keyAndRow, int keyLength) {
      this.bytes = Arrays.copyOf(keyAndRow.array(), keyAndRow.size() + Long.BYTES);
      this.keyLength = keyLength;
      this.head = Long.reverseBytes(Words.first(Words.load(bytes, 0), keyLength));
      this.middle =
          keyLength <= Long.BYTES
              ? 0
              : Integer.reverseBytes(
                  (int) Words.first(Words.load(bytes, Long.BYTES), keyLength - Long.BYTES));
    }

    @Override
    public int compareTo(Entry other) {
      int order =
          head != other.head
              ? Long.compareUnsigned(head, other.head)
              : Integer.compareUnsigned(middle, other.middle);
      return order != 0
          ? order
          : Arrays.compareUnsigned(bytes, 0, keyLength, other.bytes, 0, other.keyLength);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final long wanted;
  private @Nullable Entry last;

  /** Only the first {@code wanted} rows are kept. */
  Sorter(long wanted) {
    this.wanted = wanted;
  }

  /** Whether a row with this key could be among the wanted. */
  boolean admits(ByteList key) {
    return last == null
        || Arrays.compareUnsigned(key.array(), 0, key.size(), last.bytes, 0, last.keyLength) < 0;
  }

  void add(ByteList keyAndRow, int keyLength) {
    entries.add(new Entry(keyAndRow, keyLength));
    if (wanted > 0 && entries.size() - wanted > Math.max(wanted, MIN_SURPLUS_ROWS)) {
      sorted().subList((int) wanted, entries.size()).clear();
      last = entries.getLast();
    }
  }

  List<Entry> sorted() {
    Collections.sort(entries);
    return entries;
  }
}
