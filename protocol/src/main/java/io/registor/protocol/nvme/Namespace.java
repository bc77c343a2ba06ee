package io.registor.protocol.nvme;

import java.io.IOException;

/**
 * What a host must know of any drive's namespace to read and write it.
 *
 * @param maxTransferBytes the most that we move in one command, which the drive allows
 */
public record Namespace(int id, int blockBytes, long blockCount, int maxTransferBytes) {
  private static final int MAX_TRANSFER_OFFSET = 77;
  private static final int FORMAT_INDEX_OFFSET = 26;
  private static final int FORMATS_OFFSET = 128;
  private static final int MEMORY_PAGE_BYTES = 4096;

  /**
   * From the data of Identify Controller and Identify Namespace (NVMe 1.4, figures 247 and 245).
   *
   * @throws IOException if its blocks are of a kind that we cannot use
   */
  public static Namespace read(int id, byte[] controller, byte[] namespace) throws IOException {
    int format = FORMATS_OFFSET + 4 * (namespace[FORMAT_INDEX_OFFSET] & 0xf);
    int blockShift = namespace[format + 2] & 0xff;
    long blockCount = LittleEndian.getLong(namespace, 0);
    if (blockShift < 9 || blockShift > 12 || LittleEndian.getShort(namespace, format) != 0) {
      throw new IOException("the drive's blocks must have 512 to 4096 bytes, and no metadata");
    }
    if (blockCount < 0 || blockCount > Long.MAX_VALUE >> blockShift) {
      throw new IOException("the drive's size is out of range");
    }
    int transferShift = controller[MAX_TRANSFER_OFFSET] & 0xff;
    long allowed =
        transferShift == 0
            ? Long.MAX_VALUE
            : (long) MEMORY_PAGE_BYTES << Math.min(transferShift, 32);
    return new Namespace(
        id, 1 << blockShift, blockCount, (int) Math.min(allowed, Identify.MAX_TRANSFER_BYTES));
  }

  public long sizeBytes() {
    return blockCount * blockBytes;
  }
}
