package io.registor.device.ftl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of any length, at first all zeros, of which at most 16 MiB is in memory. A page is
 * stored as runs of equal differences, so an empty or a sequential one takes a few bytes.
 */
final class PagedTable {
  static final int PAGE_ENTRIES = 256;
  private static final int CACHED_PAGES = 1 << 13;

  private static final class Page {
    final long[] entries = new long[PAGE_ENTRIES];
    long number = -1;
    boolean dirty;
  }

  private final Changes changes;
  private final long firstKey;
  private final @Nullable Page[] cache = new Page[CACHED_PAGES];

  PagedTable(Changes changes, int table) {
    this.changes = changes;
    this.firstKey = (long) table << 56;
  }

  long get(long index) {
    return page(index / PAGE_ENTRIES).entries[(int) (index % PAGE_ENTRIES)];
  }

  void set(long index, long value) {
    Page page = page(index / PAGE_ENTRIES);
    page.entries[(int) (index % PAGE_ENTRIES)] = value;
    page.dirty = true;
  }

  void clearPage(long number) {
    Page page = page(number);
    Arrays.fill(page.entries, 0);
    page.dirty = true;
  }

  void writeBack() {
    for (Page page : cache) {
      if (page != null) {
        writeBack(page);
      }
    }
  }

  private void writeBack(Page page) {
    if (page.dirty) {
      changes.put(firstKey + page.number, encode(page.entries));
      page.dirty = false;
    }
  }

  private Page page(long number) {
    int place = (int) (number % CACHED_PAGES);
    Page page = cache[place];
    if (page == null) {
      page = new Page();
      cache[place] = page;
    }
    if (page.number != number) {
      writeBack(page);
      decode(changes.get(firstKey + number), page.entries);
      page.number = number;
    }
    return page;
  }

  /** Zeros at the end are left out. */
  private static byte[] encode(long[] entries) {
    int end = entries.length;
    while (end > 0 && entries[end - 1] == 0) {
      end--;
    }
    Varints.Out out = new Varints.Out();
    for (int at = 0; at < end; ) {
      int start = at;
      long step = entries[at] - (at == 0 ? 0 : entries[at - 1]);
      do {
        at++;
      } while (at < end && entries[at] - entries[at - 1] == step);
      out.add(step);
      out.add(at - start);
    }
    return out.toBytes();
  }

  private static void decode(byte[] record, long[] entries) {
    int at = 0;
    long value = 0;
    for (Varints.In in = new Varints.In(record); in.hasNext(); ) {
      long step = in.next();
      for (int count = in.next(1, entries.length - at); count > 0; count--) {
        value += step;
        entries[at++] = value;
      }
    }
    Arrays.fill(entries, at, entries.length, 0);
  }
}
