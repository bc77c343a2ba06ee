package io.registor.host;

import io.registor.protocol.nvme.Identify;

/**
 * Consecutive blocks of the drive that hold part of a file.
 *
 * @param offset where in the file they start, in bytes
 * @param slba the address of the first block
 * @param blocks how many; a file's last block is padded with zeros
 */
public record Extent(long offset, long slba, long blocks) {
  /** The size of a block. */
  public static final int BLOCK_BYTES = Identify.BLOCK_BYTES;
}
