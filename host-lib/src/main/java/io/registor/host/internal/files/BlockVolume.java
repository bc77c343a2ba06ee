package io.registor.host.internal.files;

import io.registor.host.internal.BlockIo;
import io.registor.layout.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A drive's blocks, read with standard commands. */
record BlockVolume(BlockIo blocks) implements Volume {
  @Override
  public long sizeBytes() {
    return blocks.namespace().sizeBytes();
  }

  @Override
  public void read(List<Read> reads) throws IOException {
    List<BlockIo.Pending> pending = new ArrayList<>(reads.size());
    for (Read read : reads) {
      pending.add(blocks.startRead(read.address(), read.target(), 0, read.target().length));
    }
    for (BlockIo.Pending each : pending) {
      each.await();
    }
  }
}
