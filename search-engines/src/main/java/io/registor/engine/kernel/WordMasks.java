package io.registor.engine.kernel;

/**
 * Makes a bit for each byte that has some value, without the Vector API. The JIT vectorises the
 * pass that compares, as it does {@link WordProbeFilter}'s, and a second packs the flags.
 */
final class WordMasks {
  private static final int BLOCK_WORDS = 64;

  private WordMasks() {}

  static void mask(byte[] bytes, int base, int value, long[] mask, int firstWord, int endWord) {
    long[] flags = new long[Long.BYTES * Math.clamp(endWord - firstWord, 0, BLOCK_WORDS)];
    for (int word = firstWord; word < endWord; word += BLOCK_WORDS) {
      int words = Math.min(BLOCK_WORDS, endWord - word);
      pass(bytes, base + (word << 6), Long.BYTES * words, Words.repeat(value), flags);
      pass(flags, mask, word, words);
    }
  }

  private static void pass(byte[] bytes, int from, int count, long wanted, long[] flags) {
    for (int i = 0; i < count; i++) {
      flags[i] = Words.zeros(Words.load(bytes, from + 8 * i) ^ wanted);
    }
  }

  private static void pass(long[] flags, long[] mask, int firstWord, int words) {
    for (int word = 0; word < words; word++) {
      int at = 8 * word;
      long bits =
          flags[at] >>> 7
              | flags[at + 1] >>> 6
              | flags[at + 2] >>> 5
              | flags[at + 3] >>> 4
              | flags[at + 4] >>> 3
              | flags[at + 5] >>> 2
              | flags[at + 6] >>> 1
              | flags[at + 7];
      // Bit p of byte b now stands for byte b of part p, so the 8 by 8 matrix is transposed.
      long swapped = (bits ^ (bits >>> 7)) & 0x00aa00aa00aa00aaL;
      bits ^= swapped ^ (swapped << 7);
      swapped = (bits ^ (bits >>> 14)) & 0x0000cccc0000ccccL;
      bits ^= swapped ^ (swapped << 14);
      swapped = (bits ^ (bits >>> 28)) & 0x00000000f0f0f0f0L;
      mask[firstWord + word] = bits ^ swapped ^ (swapped << 28);
    }
  }
}
