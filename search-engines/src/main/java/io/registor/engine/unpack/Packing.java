package io.registor.engine.unpack;

import org.jspecify.annotations.Nullable;

/** How a stream is stored, which its first bytes tell. */
public enum Packing {
  NONE,
  GZIP,
  ZSTD;

  /** So many bytes are always enough to tell. */
  public static final int MAGIC_BYTES = 4;

  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};
  private static final byte[] ZSTD_MAGIC = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd};

  /** A skippable frame, with which pzstd starts. The first byte's low four bits are free. */
  private static final byte[] SKIPPABLE_MAGIC = {0x50, 0x2a, 0x4d, 0x18};

  /** Returns null if more bytes must be seen. */
  public static @Nullable Packing of(byte[] head) {
    if (agrees(head, GZIP_MAGIC, 0xff)) {
      return head.length < GZIP_MAGIC.length ? null : GZIP;
    }
    if (agrees(head, ZSTD_MAGIC, 0xff) || agrees(head, SKIPPABLE_MAGIC, 0xf0)) {
      return head.length < MAGIC_BYTES ? null : ZSTD;
    }
    return NONE;
  }

  private static boolean agrees(byte[] head, byte[] magic, int firstMask) {
    for (int at = 0; at < Math.min(head.length, magic.length); at++) {
      if (((head[at] ^ magic[at]) & (at == 0 ? firstMask : 0xff)) != 0) {
        return false;
      }
    }
    return true;
  }
}
