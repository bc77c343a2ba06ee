package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Wiring;
import java.util.Arrays;

/**
 * A batch of rows, each reduced to what stepping needs: its key, its predicate bits and its time. A
 * scan fills it, and the commit reads it.
 */
final class Events {
  /** The code of a row that lacks a key field. */
  static final long NO_KEY = 0;

  /** The fraction of a row that lacks a time. */
  static final long NO_TIME = -1;

  /** Words of predicate bits for each row. */
  final int truthWords;

  final boolean timed;

  int size;

  /** The rows that a paused commit has stepped. */
  int stepped;

  /** The rows that lack a key, and the others that lack a time. */
  int withoutKey;

  int withoutTime;

  /** As {@link KeyCodes} makes them. */
  long[] keys = new long[0];

  /** Each code, {@linkplain KeyCodes#scatter scattered} by the scan, which has more cores. */
  int[] hashes = new int[0];

  long[] truths = new long[0];

  /** With a window, a whole part and a fraction for each row. */
  long[] times = new long[0];

  /** The bytes that each row takes in the input. Only the circuit asks. */
  int[] sizes = new int[0];

  /** If rows are wanted, their text. */
  byte[][] texts = new byte[0][];

  private final boolean keepsText;

  /** Where a long key lies in {@link #keyBytes}: its start in the high half, its length below. */
  private long[] keySpans = new long[0];

  private byte[] keyBytes = new byte[0];
  private int keyBytesUsed;

  Events(EventProgram program) {
    this.truthWords = Automaton.words(program.predicates().size());
    this.timed = program.window() != null;
    this.keepsText = program.mode().detail() == EventProgram.Detail.ROWS;
  }

  void clear() {
    size = 0;
    stepped = 0;
    withoutKey = 0;
    withoutTime = 0;
    keyBytesUsed = 0;
  }

  /** Adds rows for the caller to fill in, and returns the index of the first. */
  int add(int count) {
    int first = size;
    size += count;
    if (size > keys.length) {
      grow(Math.max(size, 2 * first));
    }
    return first;
  }

  void setKey(int index, byte[] bytes, int from, int length) {
    long code = KeyCodes.of(bytes, from, length);
    setCode(index, code);
    if (KeyCodes.isHash(code)) {
      keepKey(index, bytes, from, length);
    }
  }

  /** For a key that is its own code, or for none. */
  void setCode(int index, long code) {
    keys[index] = code;
    hashes[index] = KeyCodes.scatter(code);
  }

  boolean hasLongKeys() {
    return keyBytesUsed > 0;
  }

  byte[] key(int index) {
    if (!KeyCodes.isHash(keys[index])) {
      return KeyCodes.bytes(keys[index]);
    }
    int from = (int) (keySpans[index] >>> 32);
    return Arrays.copyOfRange(keyBytes, from, from + (int) keySpans[index]);
  }

  /** For a row whose code is a hash. */
  boolean keyEquals(int index, byte[] key) {
    int from = (int) (keySpans[index] >>> 32);
    return Arrays.equals(keyBytes, from, from + (int) keySpans[index], key, 0, key.length);
  }

  boolean holds(int index, int predicate) {
    return predicate == Wiring.ANY
        || (truths[index * truthWords + (predicate >>> 6)] & 1L << predicate) != 0;
  }

  long whole(int index) {
    return times[2 * index];
  }

  long fraction(int index) {
    return times[2 * index + 1];
  }

  void setTime(int index, long whole, long fraction) {
    times[2 * index] = whole;
    times[2 * index + 1] = fraction;
  }

  private void keepKey(int index, byte[] bytes, int from, int length) {
    if (keySpans.length <= index) {
      keySpans = Arrays.copyOf(keySpans, keys.length);
    }
    if (keyBytes.length - keyBytesUsed < length) {
      keyBytes = Arrays.copyOf(keyBytes, 2 * (keyBytesUsed + length));
    }
    System.arraycopy(bytes, from, keyBytes, keyBytesUsed, length);
    keySpans[index] = (long) keyBytesUsed << 32 | length;
    keyBytesUsed += length;
  }

  private void grow(int capacity) {
    keys = Arrays.copyOf(keys, capacity);
    truths = Arrays.copyOf(truths, capacity * truthWords);
    hashes = Arrays.copyOf(hashes, capacity);
    sizes = Arrays.copyOf(sizes, capacity);
    times = timed ? Arrays.copyOf(times, 2 * capacity) : times;
    texts = keepsText ? Arrays.copyOf(texts, capacity) : texts;
  }
}
