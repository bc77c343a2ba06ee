package io.registor.device.media;

import io.registor.protocol.nvme.StatusException;

/** The bytes of a drive's namespace. Several threads read at once. */
public interface Media {
  /** A whole number of blocks. */
  long capacityBytes();

  /** Reads exactly {@code length} bytes, which lie within the capacity. */
  void read(long address, byte[] target, int from, int length) throws StatusException;
}
