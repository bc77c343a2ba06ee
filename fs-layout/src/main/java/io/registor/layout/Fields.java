package io.registor.layout;

/** Little-endian, unsigned fields of on-disk structures. */
public final class Fields {
  private Fields() {}

  public static int u8(byte[] bytes, int at) {
    return bytes[at] & 0xff;
  }

  public static int u16(byte[] bytes, int at) {
    return u8(bytes, at) | u8(bytes, at + 1) << 8;
  }

  public static long u32(byte[] bytes, int at) {
    return Integer.toUnsignedLong(bits32(bytes, at));
  }

  /** Flags, a hash or a checksum. */
  public static int bits32(byte[] bytes, int at) {
    return u16(bytes, at) | u16(bytes, at + 2) << 16;
  }

  /** Negative if the top bit is set. */
  public static long u64(byte[] bytes, int at) {
    return u32(bytes, at) | u32(bytes, at + 4) << 32;
  }
}
