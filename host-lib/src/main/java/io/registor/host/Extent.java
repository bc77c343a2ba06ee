package io.registor.host;

import io.registor.protocol.nvme.Identify;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Consecutive blocks of the drive that hold part of a file. Immutable. */
public final class Extent {
  static final int BLOCK_BYTES = Identify.BLOCK_BYTES;

  private final long offset;
  private final long slba;
  private final long blocks;

  Extent(long offset, long slba, long blocks) {
    this.offset = offset;
    this.slba = slba;
    this.blocks = blocks;
  }

  /** Where in the file they start, in bytes. */
  public long offset() {
    return offset;
  }

  /** The address of the first block. */
  public long slba() {
    return slba;
  }

  /** How many there are. A file's last block is padded with zeros. */
  public long blocks() {
    return blocks;
  }

  /** The size of each block. */
  public int blockBytes() {
    return BLOCK_BYTES;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extent that
        && offset == that.offset
        && slba == that.slba
        && blocks == that.blocks;
  }

  @Override
  public int hashCode() {
    return Objects.hash(offset, slba, blocks);
  }

  @Override
  public String toString() {
    return "Extent[offset=" + offset + ", slba=" + slba + ", blocks=" + blocks + "]";
  }
}
