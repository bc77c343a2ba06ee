package io.registor.device.media;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A local file, read by position. Unlike a mapping, that turns truncation into a plain error. */
public abstract class AttachedFile {
  private volatile @Nullable FileChannel channel;
  private boolean detached;

  protected abstract long sizeBytes();

  /** The addresses that it takes, which are more than its size if it may grow. */
  protected long reservedBytes() {
    return sizeBytes();
  }

  /** Whether it must stay open. */
  protected boolean isPinned() {
    return false;
  }

  /** Opens the same file, wherever it can be found. */
  protected abstract FileChannel open() throws IOException;

  /** Goes on with another channel, and closes the one before. */
  protected final synchronized void use(@Nullable FileChannel next) {
    FileChannel previous = channel;
    channel = next;
    try {
      if (previous != null) {
        previous.close();
      }
    } catch (IOException ignored) {
      // Nothing was written, so nothing is lost.
    }
  }

  /** Null while it is closed. */
  protected final @Nullable FileChannel channel() {
    FileChannel current = channel;
    return current != null && current.isOpen() ? current : null;
  }

  /** Reads exactly {@code length} bytes, or returns false if the file must be reopened first. */
  protected boolean read(long position, byte[] target, int from, int length)
      throws StatusException {
    FileChannel current = channel;
    if (current == null) {
      return false;
    }
    int count;
    try {
      count = Staging.read(current::read, position, target, from, length);
    } catch (ClosedChannelException e) {
      return false;
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
    require(count == length, Status.FILE_TRUNCATED);
    return true;
  }

  protected final synchronized void reopen() throws StatusException {
    require(!detached, Status.UNWRITTEN_BLOCK);
    try {
      if (channel() == null) {
        use(open());
      }
    } catch (StatusException e) {
      throw e;
    } catch (NoSuchFileException e) {
      throw new StatusException(Status.FILE_REPLACED, e);
    } catch (AccessDeniedException e) {
      throw new StatusException(Status.ACCESS_DENIED, e);
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
  }

  final synchronized void detach() {
    detached = true;
    use(null);
  }
}
