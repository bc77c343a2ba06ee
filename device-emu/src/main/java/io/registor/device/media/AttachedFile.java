package io.registor.device.media;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;

/** A local file, read by position. Unlike a mapping, that turns truncation into a plain error. */
final class AttachedFile {
  /** Small enough to stay in the core's cache between the kernel's copy and ours. */
  private static final int STAGING_BYTES = 256 * 1024;

  /**
   * On AMD's Zen 3 the kernel's copy is three times slower if its target lies a few bytes further
   * into a page than its source, which is where the allocator would put the buffer.
   */
  private static final int PAGE_BYTES = 4096;

  private static final ThreadLocal<ByteBuffer> STAGING =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(STAGING_BYTES + PAGE_BYTES).alignedSlice(PAGE_BYTES));

  private final Path path;
  private final BasicFileAttributes attributes;
  private volatile FileChannel channel;
  private boolean detached;

  AttachedFile(Path path, BasicFileAttributes attributes) throws IOException {
    this.path = path;
    this.attributes = attributes;
    this.channel = FileChannel.open(path, Set.of());
  }

  long sizeBytes() {
    return attributes.size();
  }

  /** Reads exactly {@code length} bytes, or returns false if the file must be reopened first. */
  boolean read(long position, byte[] target, int from, int length) throws StatusException {
    ByteBuffer staging = STAGING.get();
    for (int done = 0; done < length; ) {
      staging.clear().limit(Math.min(STAGING_BYTES, length - done));
      int count;
      try {
        count = channel.read(staging, position + done);
      } catch (ClosedChannelException e) {
        return false;
      } catch (IOException e) {
        throw new StatusException(Status.READ_ERROR, e);
      }
      require(count > 0, Status.FILE_TRUNCATED);
      staging.get(0, target, from + done, count);
      done += count;
    }
    return true;
  }

  /** Opens the file again, if its name still leads to the same one. */
  synchronized void reopen() throws StatusException {
    require(!detached, Status.UNWRITTEN_BLOCK);
    if (!channel.isOpen()) {
      require(openIfSame(), Status.FILE_REPLACED);
    }
  }

  synchronized void detach() {
    detached = true;
    closeChannel();
  }

  void closeChannel() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }

  private boolean openIfSame() throws StatusException {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      // File systems give a deleted file's number to the next new one, hence the time too.
      if (!Objects.equals(now.fileKey(), attributes.fileKey())
          || !now.creationTime().equals(attributes.creationTime())) {
        return false;
      }
      channel = FileChannel.open(path, Set.of());
      return true;
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
  }
}
