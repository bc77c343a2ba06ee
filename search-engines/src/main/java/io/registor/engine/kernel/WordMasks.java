package io.registor.engine.kernel;

/** Makes a bit for each byte that has some value, 64 bytes at a time, in ordinary registers. */
final class WordMasks {
  private WordMasks() {}

  static void pass(byte[] bytes, int base, long wanted, long[] mask, int firstWord, int endWord) {
    for (int word = firstWord; word < endWord; word++) {
      int at = base + (word << 6);
      long bits = 0;
      for (int part = 0; part < Long.BYTES; part++) {
        bits = bits >>> 1 | Words.zeros(Words.load(bytes, at + Long.BYTES * part) ^ wanted);
      }
      // Bit p of byte b now stands for byte b of part p, so the 8 by 8 matrix is transposed.
      long swapped = (bits ^ (bits >>> 7)) & 0x00aa00aa00aa00aaL;
      bits ^= swapped ^ (swapped << 7);
      swapped = (bits ^ (bits >>> 14)) & 0x0000cccc0000ccccL;
      bits ^= swapped ^ (swapped << 14);
      swapped = (bits ^ (bits >>> 28)) & 0x00000000f0f0f0f0L;
      mask[word] = bits ^ swapped ^ (swapped << 28);
    }
  }
}
