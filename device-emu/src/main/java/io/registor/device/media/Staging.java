package io.registor.device.media;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Reads a file into an array through a direct buffer of the calling thread. The JDK would take one
 * that is as long as the read, and lies where the allocator puts it.
 */
final class Staging {
  /** A channel's read at a position. */
  interface Source {
    int read(ByteBuffer target, long position) throws IOException;
  }

  /** Small enough to stay in the core's cache between the kernel's copy and ours. */
  private static final int BYTES = 256 * 1024;

  /**
   * On AMD's Zen 3 the kernel's copy is three times slower if its target lies a few bytes further
   * into a page than its source, which is where the allocator would put the buffer.
   */
  private static final int PAGE_BYTES = 4096;

  /** Up to this, the JDK's own will do. That one is freed as soon as a connection's thread ends. */
  private static final int SHORT_READ_BYTES = 16 * 1024;

  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(BYTES + PAGE_BYTES).alignedSlice(PAGE_BYTES));

  private Staging() {}

  /** Returns how much there was before the file's end. */
  static int read(Source file, long position, byte[] target, int from, int length)
      throws IOException {
    int done = 0;
    while (done < length) {
      int rest = length - done;
      ByteBuffer buffer =
          length <= SHORT_READ_BYTES
              ? ByteBuffer.wrap(target, from + done, rest)
              : BUFFER.get().clear().limit(Math.min(BYTES, rest));
      int count = file.read(buffer, position + done);
      if (count <= 0) {
        break;
      }
      if (buffer.isDirect()) {
        buffer.get(0, target, from + done, count);
      }
      done += count;
    }
    return done;
  }
}
