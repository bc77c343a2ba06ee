package io.registor.device.media;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.UUID;

/** The bytes of a drive's namespace. Thread-safe. All addresses lie within the capacity. */
public interface Media {
  /** A whole number of blocks. */
  long capacityBytes();

  /** Reads exactly {@code length} bytes. */
  void read(long address, byte[] target, int from, int length) throws StatusException;

  /** Tells this namespace from all others: Linux ignores one whose id it has seen. */
  default UUID id() {
    return new UUID(0, 0);
  }

  default boolean isWritable() {
    return false;
  }

  /** Writes whole blocks. Later reads see them, but only {@link #flush} makes them durable. */
  default void write(long address, byte[] source) throws StatusException {
    throw new StatusException(Status.WRITE_PROTECTED);
  }

  /** Makes whole blocks read as zeros, and gives up their space if they are to be deallocated. */
  default void zero(long address, long length, boolean deallocate) throws StatusException {
    throw new StatusException(Status.WRITE_PROTECTED);
  }

  default void flush() throws StatusException {}

  /** A search is about to read the file that starts at this address. */
  default void expect(long address) {}

  /** It is done with that file. */
  default void forget(long address) {}
}
