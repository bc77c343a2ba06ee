package io.registor.layout;

import java.util.ArrayList;
import java.util.List;

/** A volume in an array, which notes what is read. */
public final class MemoryVolume implements Volume {
  public final byte[] bytes;
  public final List<Read> reads = new ArrayList<>();
  public int roundTrips;

  public MemoryVolume(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public long sizeBytes() {
    return bytes.length;
  }

  @Override
  public void read(List<Read> batch) {
    roundTrips++;
    reads.addAll(batch);
    for (Read read : batch) {
      System.arraycopy(bytes, (int) read.address(), read.target(), 0, read.target().length);
    }
  }
}
