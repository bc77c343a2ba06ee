package io.registor.device.folder;

import static java.util.Objects.requireNonNull;

import io.registor.device.media.AttachedFile;
import io.registor.device.media.FileKey;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file that stays readable through a rotation. If it is renamed while it is closed, it is found
 * among its neighbours. If it is truncated, its last bytes give that away even once it has grown
 * again, and reading goes on in the copy that {@code copytruncate} has left beside it, if any.
 */
final class LogFile extends AttachedFile {
  /** What a followed file may grow by. */
  static final long GROWTH_BYTES = 1L << 40;

  private static final int MARK_BYTES = 1024;
  private static final int SCAN_BYTES = 64 << 10;
  private static final byte[] UNREAD = {};

  private final Root root;
  private final long reservedBytes;
  private final boolean followed;
  private volatile long sizeBytes;
  private Path path;
  private FileKey key;

  /** Its first bytes, if it is followed. */
  private byte[] head = UNREAD;

  /** The length and the checksum of the bytes before {@link #sizeBytes}. */
  private long tail;

  LogFile(Root root, Path path, BasicFileAttributes attributes, boolean followed) {
    this.root = root;
    this.path = path;
    this.key = new FileKey(attributes);
    this.followed = followed;
    this.sizeBytes = followed ? 0 : attributes.size();
    this.reservedBytes = attributes.size() + (followed ? GROWTH_BYTES : 0);
  }

  synchronized FileKey key() {
    return key;
  }

  @Override
  protected long sizeBytes() {
    return sizeBytes;
  }

  @Override
  protected long reservedBytes() {
    return reservedBytes;
  }

  @Override
  protected boolean isPinned() {
    return followed;
  }

  /** Opens it and notes how it ends, for the first time. */
  synchronized void mark() throws IOException {
    FileChannel channel = open();
    use(channel);
    sizeBytes = Math.min(sizeBytes, channel.size());
    tail = tailOf(channel, sizeBytes);
  }

  void close() {
    use(null);
  }

  /** Takes in what has been appended. Returns false if what it had is gone. */
  synchronized boolean grow() throws IOException {
    reopen();
    FileChannel channel = requireNonNull(channel());
    long size = Math.min(channel.size(), reservedBytes);
    byte[] newHead = head.length < MARK_BYTES ? headOf(channel, size) : head;
    long newTail = size == sizeBytes ? tail : tailOf(channel, size);
    // Checked last, so that the new marks cannot be of what came after a truncation.
    if (!hasMarks(channel)) {
      return moveToCopy() && grow();
    }
    if (size > sizeBytes && newTail >>> Integer.SIZE == Math.min(size, MARK_BYTES)) {
      sizeBytes = size;
      head = newHead;
      tail = newTail;
    }
    return true;
  }

  /** The offset of its first byte that is not NUL, from {@code from} on, or else its size. */
  synchronized long afterNuls(long from) throws IOException {
    FileChannel channel = requireNonNull(channel());
    for (long at = from; at < sizeBytes; at += SCAN_BYTES) {
      byte[] bytes = read(channel, at, (int) Math.min(SCAN_BYTES, sizeBytes - at));
      int text = Arrays.mismatch(bytes, new byte[bytes.length]);
      if (text >= 0) {
        return at + text;
      }
    }
    return sizeBytes;
  }

  /** Whether a file that starts so is, as far as that tells, a copy of this one. */
  synchronized boolean mayBeOriginalOf(byte[] start) throws IOException {
    FileChannel channel = channel();
    return beganAs(start) || (channel != null && startsWith(headOf(channel, MARK_BYTES), start));
  }

  /** Whether it started so when it was last seen to grow. */
  synchronized boolean beganAs(byte[] start) {
    return head.length > 0 && startsWith(start, head);
  }

  static byte[] headOf(FileChannel channel, long size) throws IOException {
    return read(channel, 0, (int) Math.min(size, MARK_BYTES));
  }

  @Override
  protected FileChannel open() throws IOException {
    FileChannel channel = root.open(path, key);
    // A rotation may rename it again while the folder is read.
    for (int round = 0; channel == null && round < 3; round++) {
      for (Path neighbour : neighbours()) {
        channel = channel != null ? channel : root.open(neighbour, key);
      }
    }
    if (channel == null) {
      throw new NoSuchFileException("");
    }
    return channel;
  }

  @Override
  protected boolean read(long position, byte[] target, int from, int length)
      throws StatusException {
    FileChannel channel = channel();
    try {
      try {
        if (channel == null || !super.read(position, target, from, length)) {
          return false;
        }
        if (hasTail(channel)) {
          return true;
        }
      } catch (StatusException e) {
        if (e.status() != Status.FILE_TRUNCATED) {
          throw e;
        }
      }
      synchronized (this) {
        StatusException.require(!channel.equals(channel()) || moveToCopy(), Status.FILE_TRUNCATED);
      }
      return false;
    } catch (ClosedChannelException e) {
      return false;
    } catch (StatusException e) {
      throw e;
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
  }

  private boolean moveToCopy() throws IOException {
    String name = String.valueOf(path.getFileName());
    for (Path neighbour : neighbours()) {
      if (sizeBytes > 0
          && String.valueOf(neighbour.getFileName()).startsWith(name)
          && moveTo(neighbour)) {
        return true;
      }
    }
    return false;
  }

  private boolean moveTo(Path copy) {
    try {
      FileKey other = new FileKey(Root.stat(copy));
      FileChannel channel = other.equals(key) ? null : root.open(copy, other);
      if (channel == null) {
        return false;
      }
      if (!hasMarks(channel)) {
        channel.close();
        return false;
      }
      use(channel);
      path = copy;
      key = other;
      return true;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private List<Path> neighbours() throws IOException {
    return root.list(requireNonNull(path.getParent()));
  }

  private boolean hasMarks(FileChannel channel) throws IOException {
    return Arrays.equals(headOf(channel, head.length), head) && hasTail(channel);
  }

  private synchronized boolean hasTail(FileChannel channel) throws IOException {
    return tailOf(channel, sizeBytes) == tail;
  }

  private static long tailOf(FileChannel channel, long size) throws IOException {
    int length = (int) Math.min(size, MARK_BYTES);
    byte[] bytes = read(channel, size - length, length);
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (long) bytes.length << Integer.SIZE | crc.getValue();
  }

  /** Fewer if the file ends first. */
  private static byte[] read(FileChannel channel, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining() && channel.read(bytes, position + bytes.position()) > 0) {}
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }
}
