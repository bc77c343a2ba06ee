package io.registor.engine.events;

import io.registor.engine.kernel.Words;

/**
 * A key as one word, which is never zero. A key of up to seven bytes is its own code, with its
 * length plus one in the top byte. A longer one gets a negative hash.
 */
final class KeyCodes {
  static final int MAX_SHORT_BYTES = Long.BYTES - 1;

  /** Whoever writes a log chooses its keys, and must not be able to make them collide. */
  private static final long SEED = mix(System.nanoTime(), 0x9e3779b97f4a7c15L);

  private static final long SPREAD = 0xd6e8feb86659fd93L;

  private KeyCodes() {}

  static long of(byte[] bytes, int from, int length) {
    if (length > MAX_SHORT_BYTES) {
      return hash(bytes, from, length) | Long.MIN_VALUE;
    }
    return ofShort(
        from + Long.BYTES <= bytes.length ? Words.load(bytes, from) : tail(bytes, from), length);
  }

  /** The code of the lowest {@code length} bytes of a word. */
  static long ofShort(long word, int length) {
    return (word & ((1L << (8 * length)) - 1)) | (length + 1L) << 56;
  }

  static boolean isHash(long code) {
    return code < 0;
  }

  /** The key of a code that is no hash. */
  static byte[] bytes(long code) {
    byte[] key = new byte[(int) (code >>> 56) - 1];
    for (int at = 0; at < key.length; at++) {
      key[at] = (byte) (code >>> (8 * at));
    }
    return key;
  }

  /** Bits that are evenly spread, whatever the codes are. */
  static int scatter(long code) {
    long product = (code ^ SEED) * SPREAD;
    return (int) (((product ^ (product >>> 32)) * SPREAD) >>> 32);
  }

  private static long hash(byte[] bytes, int from, int length) {
    int last = from + length - Long.BYTES;
    long hash = SEED + length;
    for (int at = from; at < last; at += Long.BYTES) {
      hash = mix(hash ^ Words.load(bytes, at), SPREAD);
    }
    return mix(hash ^ Words.load(bytes, last), SPREAD);
  }

  private static long mix(long value, long factor) {
    return (value * factor) ^ Math.multiplyHigh(value, factor);
  }

  private static long tail(byte[] bytes, int from) {
    long word = 0;
    for (int at = bytes.length - 1; at >= from; at--) {
      word = word << 8 | (bytes[at] & 0xff);
    }
    return word;
  }
}
