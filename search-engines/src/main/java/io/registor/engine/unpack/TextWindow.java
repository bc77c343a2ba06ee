package io.registor.engine.unpack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The newest text of an {@link Unpacker}, in chunks. One thread extends it while others read. */
final class TextWindow {
  /** A block of zstd. */
  static final int CHUNK_BYTES = 128 << 10;

  /** Most archives in a tree are small. */
  private static final int FIRST_BYTES = 8 << 10;

  final Unpacker unpacker;
  private final long maxChunks;
  private final List<byte[]> chunks = new ArrayList<>();
  private final ArrayDeque<byte[]> spare = new ArrayDeque<>();
  private long firstChunk;
  private volatile long end;

  TextWindow(Unpacker unpacker, long maxBytes) {
    this.unpacker = unpacker;
    this.maxChunks = maxBytes / CHUNK_BYTES + 2;
  }

  long end() {
    return end;
  }

  synchronized long start() {
    return firstChunk * CHUNK_BYTES;
  }

  /** Unpacks up to {@code target}, and returns false if the packed bytes run out first. */
  boolean extend(long target, long packedLimit) throws IOException {
    for (long at = end; at < target; at = end) {
      int from = (int) (at % CHUNK_BYTES);
      byte[] chunk = chunkToFill();
      ByteBuffer text =
          ByteBuffer.wrap(chunk, from, (int) Math.min(chunk.length - from, target - at));
      try {
        unpacker.unpack(text, packedLimit);
      } finally {
        end = at + text.position() - from;
      }
      if (text.hasRemaining()) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the first of the bytes has been dropped. */
  synchronized boolean copy(long offset, byte[] target, int from, int length) {
    if (offset < start()) {
      return false;
    }
    for (int done = 0; done < length; ) {
      int skipped = (int) ((offset + done) % CHUNK_BYTES);
      int count = Math.min(length - done, CHUNK_BYTES - skipped);
      System.arraycopy(chunkAt(offset + done), skipped, target, from + done, count);
      done += count;
    }
    return true;
  }

  /** The offset after the last newline, or {@code floor} if none follows that. */
  synchronized long linesEnd(long floor) {
    for (long at = end; at > Math.max(floor, start()); ) {
      byte[] chunk = chunkAt(at - 1);
      long base = (at - 1) / CHUNK_BYTES * CHUNK_BYTES;
      for (int index = (int) (at - base), stop = (int) Math.max(0, floor - base);
          index > stop;
          index--) {
        if (chunk[index - 1] == '\n') {
          return base + index;
        }
      }
      at = base;
    }
    return floor;
  }

  /** The chunk that is being filled stays. */
  synchronized void dropBefore(long offset) {
    while (firstChunk < Math.min(offset, end) / CHUNK_BYTES) {
      spare.push(chunks.removeFirst());
      firstChunk++;
    }
  }

  private byte[] chunkAt(long offset) {
    return chunks.get((int) (offset / CHUNK_BYTES - firstChunk));
  }

  private synchronized byte[] chunkToFill() {
    if (end / CHUNK_BYTES == firstChunk + chunks.size()) {
      dropBefore(end - (maxChunks - 1) * CHUNK_BYTES);
      chunks.add(spare.isEmpty() ? new byte[end == 0 ? FIRST_BYTES : CHUNK_BYTES] : spare.pop());
    } else if (end == FIRST_BYTES) {
      chunks.set(0, Arrays.copyOf(chunks.getFirst(), CHUNK_BYTES));
    }
    return chunks.getLast();
  }
}
