package io.registor.engine.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.RecordWriter;
import java.util.Arrays;

/**
 * One stream's latest tokens, each with the hits that start at it. Hits are found at their ends but
 * reported by their starts, so they wait here until no phrase that began earlier is under way.
 */
final class OpenTokens {
  private Token[] ring = {new Token(), new Token()};
  private int head;
  private int size;

  /** How many of the oldest token's hits have been reported. */
  private int reported;

  private static final class Token {
    long start;

    /** Each is a length above a key, so that they sort as they are reported. */
    long[] hits = new long[1];

    int count;

    void add(long hit) {
      if (count == hits.length) {
        hits = Arrays.copyOf(hits, 2 * count);
      }
      hits[count++] = hit;
    }

    long length(int hit) {
      return hits[hit] >>> DictionaryRecords.KEY_BITS;
    }
  }

  void open(long start) {
    if (size == ring.length) {
      Token[] larger = new Token[2 * size];
      for (int index = 0; index < larger.length; index++) {
        larger[index] = index < size ? token(index) : new Token();
      }
      ring = larger;
      head = 0;
    }
    Token token = token(size++);
    token.start = start;
    token.count = 0;
  }

  /** Notes a hit of the last {@code tokens} tokens. */
  void add(int tokens, long end, int key) {
    Token first = token(size - tokens);
    first.add((end - first.start) << DictionaryRecords.KEY_BITS | key);
  }

  /** Reports all but the last {@code kept} tokens. Returns false if the output filled up first. */
  boolean release(int kept, boolean longest, HitReporter reporter, RecordWriter out) {
    while (size > kept) {
      Token token = token(0);
      if (token.count > 0 && !report(token, longest, reporter, out)) {
        return false;
      }
      reported = 0;
      head = (head + 1) & (ring.length - 1);
      size--;
    }
    return true;
  }

  /**
   * Reports the hits that the oldest token has so far, so that a stream which stops here does not
   * hold them back: any that comes later is longer. Returns false if the output filled up first.
   */
  boolean releaseSettled(HitReporter reporter, RecordWriter out) {
    if (size > 0) {
      if (!report(token(0), false, reporter, out)) {
        return false;
      }
      token(0).count = 0;
      reported = 0;
    }
    return true;
  }

  private boolean report(Token token, boolean longest, HitReporter reporter, RecordWriter out) {
    if (reported == 0 && longest && token.start < reporter.lastEnd()) {
      return true;
    } else if (reported == 0 && token.count > 1) {
      Arrays.sort(token.hits, 0, token.count);
    }
    for (int hit = reported; hit < token.count; hit++) {
      if (out.isFull()) {
        return false;
      }
      if (!longest || token.length(hit) == token.length(token.count - 1)) {
        int key = (int) token.hits[hit] & DictionaryRecords.MAX_KEY;
        reporter.hit(token.start, token.start + token.length(hit), key, 1, out);
      }
      reported++;
    }
    return true;
  }

  private Token token(int index) {
    return ring[(head + index) & (ring.length - 1)];
  }
}
