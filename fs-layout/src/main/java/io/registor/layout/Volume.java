package io.registor.layout;

import java.io.IOException;
import java.util.List;

/** A drive's bytes. */
public interface Volume {
  /** Bytes to fetch: as many as {@code target} holds. */
  @SuppressWarnings("ArrayRecordComponent") // Reads are never compared.
  record Read(long address, byte[] target) {}

  long sizeBytes();

  /** Does all the reads, at once if it can. They lie within the volume. */
  void read(List<Read> reads) throws IOException;
}
