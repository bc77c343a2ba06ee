package io.registor.host.internal;

import io.registor.engine.ByteSource;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a pipe that an engine may still read. The newest are in a ring of chunks; older ones
 * go to a temporary file, so that a line of any length takes bounded memory. One thread fills it.
 *
 * <p>Chunks are reused: as garbage, those of a long line would pile up in the old generation.
 */
final class PipeBuffer implements ByteSource {
  private final int chunkBytes;
  private final byte[] @Nullable [] ring;
  private final ArrayDeque<byte[]> spareChunks = new ArrayDeque<>();
  private volatile long size;
  private long firstInRing;
  private long endOfRing;
  private long firstSpilled;
  private long releasedChunks;
  private @Nullable FileChannel spill;
  private volatile @Nullable IOException failure;

  PipeBuffer(int chunkBytes, int chunksInMemory) {
    this.chunkBytes = chunkBytes;
    this.ring = new byte[chunksInMemory][];
  }

  long size() {
    return size;
  }

  /** Appends what one read gives, and returns false at the end of the stream. */
  boolean fillFrom(InputStream in) throws IOException {
    long filled = size;
    int from = (int) (filled % chunkBytes);
    int count = in.read(chunkToFill(filled / chunkBytes), from, chunkBytes - from);
    size = filled + Math.max(0, count);
    return count >= 0;
  }

  /** From now on, a read past the last byte throws for this cause. */
  void fail(IOException cause) {
    failure = cause;
  }

  @Override
  public void read(long offset, byte[] target, int from, int length) throws IOException {
    IOException cause = failure;
    if (cause != null && offset + length > size) {
      throw new IOException(Failures.reason(cause), cause);
    }
    for (int done = 0; done < length; ) {
      int skipped = (int) ((offset + done) % chunkBytes);
      int count = Math.min(length - done, chunkBytes - skipped);
      copy((offset + done) / chunkBytes, skipped, target, from + done, count);
      done += count;
    }
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public synchronized void release(long offset) {
    releasedChunks = Math.max(releasedChunks, offset / chunkBytes);
    while (firstInRing < Math.min(releasedChunks, endOfRing)) {
      dropOldest();
    }
    if (releasedChunks >= firstInRing) {
      closeSpill();
    }
  }

  private synchronized byte[] chunkToFill(long index) throws IOException {
    if (index < releasedChunks) {
      throw new EOFException("the search has ended");
    }
    if (index == endOfRing) {
      if (endOfRing - firstInRing == ring.length) {
        spillOldest();
      }
      ring[slotOf(endOfRing++)] = spareChunks.isEmpty() ? new byte[chunkBytes] : spareChunks.pop();
    }
    return chunkInRing(index);
  }

  private synchronized void copy(long index, int skipped, byte[] target, int from, int count)
      throws IOException {
    if (index >= firstInRing && index >= releasedChunks) {
      System.arraycopy(chunkInRing(index), skipped, target, from, count);
      return;
    }
    if (spill == null || index < releasedChunks) {
      throw new EOFException("the search has ended");
    }
    long position = (index - firstSpilled) * chunkBytes + skipped;
    ByteBuffer buffer = ByteBuffer.wrap(target, from, count);
    while (buffer.hasRemaining()) {
      if (spill.read(buffer, position + buffer.position() - from) < 0) {
        throw new EOFException("a temporary file was truncated");
      }
    }
  }

  private byte[] chunkInRing(long index) {
    return Objects.requireNonNull(ring[slotOf(index)]);
  }

  private void dropOldest() {
    spareChunks.push(chunkInRing(firstInRing));
    ring[slotOf(firstInRing++)] = null;
  }

  private void spillOldest() throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(chunkInRing(firstInRing));
    try {
      if (spill == null) {
        firstSpilled = firstInRing;
        spill =
            FileChannel.open(
                Files.createTempFile("registor", ".pipe"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      while (buffer.hasRemaining()) {
        spill.write(buffer);
      }
    } catch (IOException e) {
      throw new IOException(
          "cannot keep a long line in a temporary file: " + Failures.reason(e), e);
    }
    dropOldest();
  }

  private void closeSpill() {
    try {
      if (spill != null) {
        spill.close();
      }
    } catch (IOException ignored) {
      // Its content is no longer wanted.
    }
    spill = null;
  }

  private int slotOf(long index) {
    return (int) (index % ring.length);
  }
}
