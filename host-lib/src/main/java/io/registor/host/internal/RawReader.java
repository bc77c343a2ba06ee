package io.registor.host.internal;

import io.registor.protocol.nvme.StatusException;

/** Reads the drive's bytes for the fallback. Thread-safe. */
interface RawReader {
  /** Starts to fill the target. */
  BlockIo.Pending readAhead(long address, byte[] target);

  /** Fills it, while the search waits. */
  default void readNow(long address, byte[] target) throws StatusException {
    readAhead(address, target).await();
  }
}
