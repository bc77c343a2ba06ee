package io.registor.layout.ext4;

import static io.registor.layout.Fields.bits32;
import static io.registor.layout.Fields.u8;

import java.util.zip.CRC32C;

/** CRCs as ext4 chains them: from any seed, and without the final inversion. */
final class Checksums {
  private static final int CRC16_POLYNOMIAL = 0xa001;

  private Checksums() {}

  /** Of four bytes or more. */
  static int crc32c(int seed, byte[] bytes, int from, int to) {
    // The JDK's register starts as all ones. A seed is the same as a change to the first word.
    CRC32C crc = new CRC32C();
    crc.update(bytesOf(bits32(bytes, from) ^ ~seed));
    crc.update(bytes, from + Integer.BYTES, to - from - Integer.BYTES);
    return ~(int) crc.getValue();
  }

  static int crc32c(int seed, int word) {
    return crc32c(seed, bytesOf(word), 0, Integer.BYTES);
  }

  static int crc16(int seed, byte[] bytes, int from, int to) {
    int crc = seed;
    for (int at = from; at < to; at++) {
      crc ^= u8(bytes, at);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & CRC16_POLYNOMIAL);
      }
    }
    return crc;
  }

  static int crc16(int seed, int word) {
    return crc16(seed, bytesOf(word), 0, Integer.BYTES);
  }

  private static byte[] bytesOf(int word) {
    return new byte[] {(byte) word, (byte) (word >> 8), (byte) (word >> 16), (byte) (word >> 24)};
  }
}
