package io.registor.device.tcp;

import java.util.ArrayDeque;
import java.util.Iterator;

/** Large buffers that were sent, for the next reads: a fresh one costs as much as filling it. */
final class BufferPool {
  private static final int LEAST_BYTES = 64 << 10;
  private static final int MOST_BUFFERS = 16;

  private final ArrayDeque<byte[]> spare = new ArrayDeque<>();

  /** It may hold another host's data, so it is sent only once it has been filled. */
  byte[] take(int length) {
    if (length >= LEAST_BYTES) {
      synchronized (spare) {
        for (Iterator<byte[]> buffers = spare.iterator(); buffers.hasNext(); ) {
          byte[] buffer = buffers.next();
          if (buffer.length == length) {
            buffers.remove();
            return buffer;
          }
        }
      }
    }
    return new byte[length];
  }

  void giveBack(byte[] buffer) {
    if (buffer.length >= LEAST_BYTES) {
      synchronized (spare) {
        spare.addFirst(buffer);
        if (spare.size() > MOST_BUFFERS) {
          spare.removeLast();
        }
      }
    }
  }
}
