package io.registor.layout.ext4;

import java.util.Arrays;

/** The hashes that order an indexed directory. */
final class NameHash {
  static final int LEGACY = 0;
  static final int HALF_MD4 = 1;
  static final int TEA = 2;

  private static final int[] MD4_START = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
  private static final int[] MD4_CONSTANTS = {0, 0x5a827999, 0x6ed9eba1};
  private static final int[][] MD4_WORDS = {
    {0, 1, 2, 3, 4, 5, 6, 7}, {1, 3, 5, 7, 0, 2, 4, 6}, {3, 7, 2, 6, 1, 5, 0, 4}
  };
  private static final int[][] MD4_SHIFTS = {{3, 7, 11, 19}, {3, 5, 9, 13}, {3, 9, 11, 15}};
  private static final int TEA_DELTA = 0x9e3779b9;
  private static final int TEA_ROUNDS = 16;

  /** This value marks a directory's end, so no name has it. */
  private static final int END = 0xfffffffe;

  private final int[] seed;
  private final int byteMask;

  NameHash(int[] seed, boolean unsigned) {
    this.seed = (seed[0] | seed[1] | seed[2] | seed[3]) == 0 ? MD4_START : seed;
    this.byteMask = unsigned ? 0xff : -1;
  }

  /** Even, and to be compared without sign. */
  int of(byte[] name, int algorithm) {
    int hash =
        ~1
            & switch (algorithm) {
              case LEGACY -> legacy(name);
              case HALF_MD4 -> halfMd4(name);
              case TEA -> tea(name);
              default -> throw new IllegalArgumentException("hash " + algorithm);
            };
    return hash == END ? END - 2 : hash;
  }

  private int legacy(byte[] name) {
    int current = 0x12a3fe2d;
    int previous = 0x37abe8f9;
    for (byte each : name) {
      int next = previous + (current ^ ((each & byteMask) * 7_152_373));
      previous = current;
      current = next < 0 ? next - Integer.MAX_VALUE : next;
    }
    return current << 1;
  }

  private int halfMd4(byte[] name) {
    int[] state = seed.clone();
    for (int from = 0; from < name.length; from += 8 * Integer.BYTES) {
      int[] words = words(name, from, 8);
      int[] mixed = state.clone();
      for (int round = 0; round < MD4_WORDS.length; round++) {
        for (int step = 0; step < words.length; step++) {
          int target = -step & 3;
          int x = mixed[(target + 1) & 3];
          int y = mixed[(target + 2) & 3];
          int z = mixed[(target + 3) & 3];
          int blend =
              switch (round) {
                case 0 -> (x & y) | (~x & z);
                case 1 -> (x & y) | (x & z) | (y & z);
                default -> x ^ y ^ z;
              };
          int sum = mixed[target] + blend + words[MD4_WORDS[round][step]] + MD4_CONSTANTS[round];
          mixed[target] = Integer.rotateLeft(sum, MD4_SHIFTS[round][step & 3]);
        }
      }
      for (int i = 0; i < state.length; i++) {
        state[i] += mixed[i];
      }
    }
    return state[1];
  }

  private int tea(byte[] name) {
    int first = seed[0];
    int second = seed[1];
    for (int from = 0; from < name.length; from += 4 * Integer.BYTES) {
      int[] key = words(name, from, 4);
      int left = first;
      int right = second;
      for (int round = 1; round <= TEA_ROUNDS; round++) {
        left += ((right << 4) + key[0]) ^ (right + round * TEA_DELTA) ^ ((right >>> 5) + key[1]);
        right += ((left << 4) + key[2]) ^ (left + round * TEA_DELTA) ^ ((left >>> 5) + key[3]);
      }
      first += left;
      second += right;
    }
    return first;
  }

  /** The name's next bytes, shifted into words that start as its remaining length, repeated. */
  private int[] words(byte[] name, int from, int count) {
    int left = name.length - from;
    int[] words = new int[count];
    Arrays.fill(words, left * 0x01010101);
    for (int i = 0; i < Math.min(left, count * Integer.BYTES); i++) {
      words[i / Integer.BYTES] = (words[i / Integer.BYTES] << 8) + (name[from + i] & byteMask);
    }
    return words;
  }
}
