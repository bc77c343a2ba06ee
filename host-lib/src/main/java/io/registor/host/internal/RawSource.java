package io.registor.host.internal;

import static io.registor.protocol.nvme.Identify.MAX_TRANSFER_BYTES;

import io.registor.engine.ByteSource;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.RangeMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A stream in the drive, read across the link for the fallback. Each feed's bytes are read ahead
 * and kept until they are committed; an engine that goes further back waits for a read of its own.
 */
final class RawSource implements ByteSource {
  @SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
  private record Chunk(byte[] bytes, BlockIo.Pending arrival) {}

  private static final int LINE_BYTES = 4096;

  private final RawReader drive;
  private final RangeMap map;
  private final boolean live;
  private final TreeMap<Long, Chunk> chunks = new TreeMap<>();

  RawSource(RawReader drive, RangeMap map, boolean live) {
    this.live = live;
    this.drive = drive;
    this.map = map;
  }

  void readAhead(FeedEntry entry) {
    long offset = entry.offset();
    for (ByteRange range : entry.ranges()) {
      for (int done = 0; !range.isHole() && done < range.lengthBytes(); ) {
        byte[] bytes = new byte[(int) Math.min(MAX_TRANSFER_BYTES, range.lengthBytes() - done)];
        Chunk chunk = new Chunk(bytes, drive.readAhead(range.address() + done, bytes));
        synchronized (this) {
          chunks.put(offset + done, chunk);
        }
        done += bytes.length;
      }
      offset += range.lengthBytes();
    }
  }

  @Override
  public boolean isLive() {
    return live;
  }

  /** A little stays, for the line that began there. */
  @Override
  public synchronized void passed(long offset) {
    Long kept = chunks.lowerKey(offset - LINE_BYTES);
    if (kept != null) {
      chunks.headMap(kept).clear();
    }
  }

  @Override
  public void read(long offset, byte[] target, int from, int length) throws StatusException {
    for (int done = 0; done < length; ) {
      done += readSome(offset + done, target, from + done, length - done);
    }
  }

  private int readSome(long offset, byte[] target, int from, int length) throws StatusException {
    Map.Entry<Long, Chunk> entry = chunkAt(offset);
    if (entry != null) {
      Chunk chunk = entry.getValue();
      int skipped = (int) (offset - entry.getKey());
      int count = Math.min(length, chunk.bytes.length - skipped);
      chunk.arrival.await();
      System.arraycopy(chunk.bytes, skipped, target, from, count);
      return count;
    }
    ByteRange range = map.slice(offset, offset + Math.min(length, MAX_TRANSFER_BYTES), 1).get(0);
    int count = (int) range.lengthBytes();
    if (range.isHole()) {
      Arrays.fill(target, from, from + count, (byte) 0);
    } else {
      byte[] bytes = new byte[count];
      drive.readNow(range.address(), bytes);
      System.arraycopy(bytes, 0, target, from, count);
    }
    return count;
  }

  private synchronized Map.@Nullable Entry<Long, Chunk> chunkAt(long offset) {
    Map.Entry<Long, Chunk> entry = chunks.floorEntry(offset);
    return entry != null && offset - entry.getKey() < entry.getValue().bytes.length ? entry : null;
  }
}
