package io.registor.engine.dict;

import io.registor.engine.automata.IntList;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import java.util.Arrays;

/**
 * The places in a stretch of text where keys start, in the words of {@link
 * DictionaryRecords#STARTS}, and a cursor over them. Places count the bytes of the folded text.
 */
final class Starts {
  /** Steps are checked once for so many places. */
  private static final int CHUNK = 96;

  /** For each byte that folding has removed, the first place after it. */
  final IntList removed = new IntList();

  private int[] words = new int[64];
  private int size;
  private long base;
  private int lastAdded;
  private int next;
  private int place;

  /** Empties the list, for text that begins at this offset in its stream. */
  void reset(long offset) {
    removed.truncate(0);
    base = offset;
    size = 0;
    lastAdded = 0;
    rewind();
  }

  void rewind() {
    next = 0;
    place = 0;
  }

  /** Adds a place, after those so far. */
  void add(int at, int key) {
    reserve(2);
    if (at - lastAdded > DictionaryRecords.MAX_STEP) {
      skipTo(at);
    }
    words[size++] = (at - lastAdded) << DictionaryRecords.KEY_BITS | key;
    lastAdded = at;
  }

  /** Adds each place from {@code first} on whose state has a key. */
  void addAll(int first, int[] states, int length, int[] keys) {
    reserve(length + length / CHUNK + 2);
    for (int from = 0; from < length; from += CHUNK) {
      if (first + from - lastAdded > DictionaryRecords.MAX_STEP - CHUNK) {
        skipTo(first + from);
      }
      pass(first, states, from, Math.min(length, from + CHUNK), keys);
    }
  }

  /** A word is written for every place and kept only for a key, so there is no branch. */
  private void pass(int first, int[] states, int from, int to, int[] keys) {
    int[] target = words;
    int end = size;
    int step = (first + from - lastAdded) << DictionaryRecords.KEY_BITS;
    for (int at = from; at < to; at++) {
      int key = keys[states[at]];
      int none = (key - 1) >> 31;
      target[end] = step | key;
      end += 1 + none;
      step = (step & none) + (1 << DictionaryRecords.KEY_BITS);
    }
    size = end;
    lastAdded = first + to - (step >>> DictionaryRecords.KEY_BITS);
  }

  private void skipTo(int at) {
    if (size == 0 || words[size - 1] >= 0) {
      words[size++] = 0;
    }
    words[size - 1] -= at - lastAdded;
    lastAdded = at;
  }

  private void reserve(int more) {
    if (more > words.length - size) {
      words = Arrays.copyOf(words, size + Math.max(more, size / 2));
    }
  }

  /** Drops a last word that only moves on, so that text without hits costs nothing to send. */
  void trim() {
    size -= size > 0 && words[size - 1] < 0 ? 1 : 0;
  }

  int size() {
    return size;
  }

  /** The sum of the keys' weights. */
  long weigh(int[] weights) {
    return pass(weights);
  }

  private long pass(int[] weights) {
    long total = 0;
    for (int index = 0; index < size; index++) {
      int word = words[index];
      total += weights[word & ~(word >> 31) & DictionaryRecords.MAX_KEY];
    }
    return total;
  }

  /** Moves to the next place and returns its key, or 0 at the end. */
  int next() {
    while (next < size) {
      int word = words[next++];
      place += word < 0 ? -word : word >>> DictionaryRecords.KEY_BITS;
      if (word > 0) {
        return word & DictionaryRecords.MAX_KEY;
      }
    }
    return 0;
  }

  /** The offset in the stream that lies this many folded bytes after the cursor. */
  long offset(int ahead) {
    return base + unfolded(place + ahead);
  }

  /** Where a place was before folding. */
  int unfolded(int folded) {
    int low = 0;
    for (int high = removed.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (removed.get(middle) <= folded) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return folded + low;
  }

  /** Whether a key's length is that of its hits, so that the words can be sent as they are. */
  boolean isPlain() {
    return removed.size() == 0;
  }

  /** Sends the words after the cursor. Returns false if the output filled up first. */
  boolean send(RecordWriter out) {
    while (next < size) {
      if (out.isFull()) {
        return false;
      }
      int count = Math.min(size - next, RecordType.MAX_PAYLOAD_BYTES / Integer.BYTES - 4);
      out.begin(DictionaryRecords.STARTS).number(next == 0 ? base + 1 : 0);
      out.ints(words, next, count).end();
      next += count;
    }
    return true;
  }
}
