package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowDialect;
import java.util.Arrays;

/**
 * Where the records and fields of some bytes end, as masks with a bit for each byte. One thread
 * uses it.
 *
 * <p>The bytes within quotes are the running parity of the quotes. That holds if every quote stands
 * at an edge of a field, which the masks also show. Otherwise {@link Quoting} walks the bytes.
 */
final class Records {
  private static final int QUOTE_PROBE_BYTES = 2048;
  private static final int REGULAR = 0;
  private static final int DOUBTFUL = 1;
  private static final int IRREGULAR = 2;

  private long[] newlines = {};
  private long[] quotes = {};
  private long[] quotedEnds = {};
  private long[] separators = {};
  private long[] faults = {};

  /** The newlines outside quotes. */
  private long[] ends = {};

  private KernelSet kernels = Kernels.current();
  private byte[] bytes = {};
  private int base;
  private int limit;
  private int words;
  private int delimiter;
  private int separatedWords;
  private boolean hasQuotes;
  private boolean hasFaults;
  private int countedWords;
  private int countedLines;

  /** Takes bytes that start with a record, and are padded as a slice is. */
  void split(Layout layout, Quoting quoting, byte[] text, int from, int to) {
    kernels = Kernels.current();
    bytes = text;
    base = from;
    limit = to;
    words = ((to - from) >>> 6) + 1;
    if (newlines.length < words) {
      newlines = new long[words + words / 8];
      quotes = new long[newlines.length];
      quotedEnds = new long[newlines.length];
      separators = new long[newlines.length];
      faults = new long[newlines.length];
    }
    countedWords = 0;
    countedLines = 0;
    separatedWords = 0;
    hasFaults = false;
    mask(layout.terminator(), newlines);
    ends = newlines;
    // Most files have quotes either nowhere or all over.
    hasQuotes =
        layout.quoted()
            && (ByteScans.indexOf(text, from, Math.min(to, from + QUOTE_PROBE_BYTES), '"')
                    < Math.min(to, from + QUOTE_PROBE_BYTES)
                || kernels.contains(text, from, to, '"'));
    int length = layout.delimiter().length;
    delimiter = length == 0 ? 0 : layout.delimiter()[0];
    if (hasQuotes || length > 1) {
      ends = quotedEnds;
      separatedWords = words;
      boolean escapes =
          layout.dialect() == RowDialect.SPARK_BACKSLASH && kernels.contains(text, from, to, '\\');
      if (length > 1 || escapes || !splitByParity()) {
        Arrays.fill(quotedEnds, 0, words, 0);
        Arrays.fill(separators, 0, words, 0);
        Arrays.fill(faults, 0, words, 0);
        quoting.walk(text, from, to, false, this);
      }
    }
  }

  private void mask(int value, long[] mask) {
    kernels.mask(bytes, base, value, mask, 0, words);
    mask[words - 1] &= ~(-1L << (limit - base));
  }

  /** Returns false if a quote stands where parity misreads it. */
  private boolean splitByParity() {
    mask('"', quotes);
    mask(delimiter, separators);
    int verdict = pass(quotes, newlines, separators, quotedEnds, faults, words);
    return verdict == REGULAR || (verdict == DOUBTFUL && doubtsAreLineEnds());
  }

  private boolean doubtsAreLineEnds() {
    for (int word = 0; word < words; word++) {
      for (long rest = faults[word]; rest != 0; rest &= rest - 1) {
        int at = base + (word << 6) + Long.numberOfTrailingZeros(rest);
        if (at < limit - 1 && (bytes[at] != '\r' || bytes[at + 1] != '\n')) {
          return false;
        }
      }
    }
    return true;
  }

  /** Leaves in {@code doubts} the bytes that follow a closing quote and are no edge. */
  private static int pass(
      long[] quotes, long[] newlines, long[] separators, long[] ends, long[] doubts, int words) {
    long carried = 0;
    long afterEdge = 1;
    long afterClose = 0;
    long strays = 0;
    long doubted = 0;
    for (int word = 0; word < words; word++) {
      long quote = quotes[word];
      long inside = quote ^ (quote << 1);
      inside ^= inside << 2;
      inside ^= inside << 4;
      inside ^= inside << 8;
      inside ^= inside << 16;
      inside ^= (inside << 32) ^ carried;
      carried = inside >> 63;
      long edges = quote | newlines[word] | separators[word];
      long closing = quote & ~inside;
      strays |= quote & inside & ~(edges << 1 | afterEdge);
      doubts[word] = (closing << 1 | afterClose) & ~edges;
      doubted |= doubts[word];
      afterEdge = edges >>> 63;
      afterClose = closing >>> 63;
      ends[word] = newlines[word] & ~inside;
      separators[word] &= ~inside;
    }
    // Without a branch, which the JIT would leave out until it is first taken.
    return Long.signum(Long.bitCount(strays)) * IRREGULAR
        | Long.signum(Long.bitCount(doubted)) * DOUBTFUL;
  }

  void markEnd(int at) {
    quotedEnds[(at - base) >>> 6] |= 1L << (at - base);
  }

  void markSeparator(int at) {
    separators[(at - base) >>> 6] |= 1L << (at - base);
  }

  void markFault(int at) {
    faults[(at - base) >>> 6] |= 1L << (at - base);
    hasFaults = true;
  }

  /** The index of the byte that has the first bit of the masks. */
  int base() {
    return base;
  }

  boolean hasQuotes() {
    return hasQuotes;
  }

  /** The mask of separators, right from {@code from} up to {@code to}. Calls must go forwards. */
  long[] separators(int from, int to) {
    int end = ((to - base) >>> 6) + 1;
    if (end > separatedWords) {
      kernels.mask(
          bytes, base, delimiter, separators, Math.max(separatedWords, (from - base) >>> 6), end);
      separatedWords = end;
    }
    return separators;
  }

  /** The index after the last whole record. */
  int wholeEnd() {
    return startOf(limit);
  }

  /** The start of the record that holds this byte. */
  int startOf(int at) {
    int word = (at - base) >>> 6;
    long bits = ends[word] & ~(-1L << (at - base));
    while (bits == 0 && word > 0) {
      bits = ends[--word];
    }
    return base + (word << 6) + Long.SIZE - Long.numberOfLeadingZeros(bits);
  }

  /** The terminator of the whole record that holds this byte. */
  int endOf(int at) {
    int word = (at - base) >>> 6;
    long bits = ends[word] & (-1L << (at - base));
    while (bits == 0) {
      bits = ends[++word];
    }
    return base + (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  /** The first byte from here on that follows a closing quote wrongly, or the greatest int. */
  int nextFault(int from) {
    int word = (from - base) >>> 6;
    for (long kept = -1L << (from - base); hasFaults && word < words; word++, kept = -1) {
      if ((faults[word] & kept) != 0) {
        return base + (word << 6) + Long.numberOfTrailingZeros(faults[word] & kept);
      }
    }
    return Integer.MAX_VALUE;
  }

  /** The lines that end before this byte. Calls must go forwards. */
  int linesBefore(int at) {
    int end = (at - base) >>> 6;
    countedLines += pass(newlines, countedWords, end);
    countedWords = end;
    return countedLines + Long.bitCount(newlines[end] & ~(-1L << (at - base)));
  }

  /** Counts the bits of some words. */
  private static int pass(long[] mask, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      count += Long.bitCount(mask[word]);
    }
    return count;
  }
}
