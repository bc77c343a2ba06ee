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

  /** Adds {@code first} plus each of the places, with its key in {@code keys}. */
  void add(int first, int[] places, int count, int[] keys, int blockBytes) {
    int room = count + Math.min(count, blockBytes / DictionaryRecords.MAX_STEP + 1);
    if (room > words.length - size) {
      words = Arrays.copyOf(words, size + Math.max(room, size / 2));
    }
    if (count > 0) {
      size = pass(lastAdded - first, places, count, keys);
      lastAdded = first + places[count - 1];
    }
  }

  private int pass(int previous, int[] places, int count, int[] keys) {
    int[] target = words;
    int end = size;
    for (int index = 0, last = previous; index < count; index++) {
      int at = places[index];
      int step = at - last;
      if (step > DictionaryRecords.MAX_STEP) {
        target[end++] = -step;
        step = 0;
      }
      target[end++] = step << DictionaryRecords.KEY_BITS | keys[at];
      last = at;
    }
    return end;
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
