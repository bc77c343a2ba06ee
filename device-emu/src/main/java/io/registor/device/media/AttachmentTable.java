package io.registor.device.media;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Local files as block ranges, read-only and uncopied. They lie in the order in which they were
 * attached, each from the start of a flash page and padded with zeros to the end of one. Addresses
 * are never reused, so a stale range cannot reach another file. Thread-safe.
 */
public final class AttachmentTable implements Media, AutoCloseable {
  /**
   * Past this many, or half of what the process may have, the file opened longest ago is closed. It
   * is opened again when it is read.
   */
  static final int MAX_OPEN_FILES = 256;

  /** So few that the process's limit need not be looked up. */
  private static final int FEW_FILES = 8;

  private static final long CAPACITY_BYTES = 1L << 62;

  private final int pageBytes;
  private final int mostOpenFiles;
  private final UUID id;
  private final TreeMap<Long, AttachedFile> byAddress = new TreeMap<>();
  private final LinkedHashSet<AttachedFile> open = new LinkedHashSet<>();
  private int maxOpenFiles;
  private long nextAddress;
  private boolean closed;

  public AttachmentTable(int pageBytes) {
    this(pageBytes, MAX_OPEN_FILES, new UUID(0, 0));
  }

  public AttachmentTable(int pageBytes, int mostOpenFiles, UUID id) {
    this.pageBytes = pageBytes;
    this.mostOpenFiles = mostOpenFiles;
    this.id = id;
  }

  /** Opens a regular file, and returns its address. It keeps the size in {@code attributes}. */
  public long attach(Path path, BasicFileAttributes attributes) throws IOException {
    return attach(new NamedFile(path, attributes));
  }

  public long attach(AttachedFile file) throws IOException {
    synchronized (this) {
      if (closed || file.reservedBytes() > CAPACITY_BYTES - nextAddress - pageBytes) {
        file.detach();
        throw new IOException(closed ? "the drive is closed" : "too large for the drive");
      }
      long address = nextAddress;
      nextAddress += paddedBytes(file);
      byAddress.put(address, file);
      if (file.channel() != null) {
        noteOpen(file);
      }
      return address;
    }
  }

  public void detach(long address) {
    AttachedFile file;
    synchronized (this) {
      file = byAddress.remove(address);
      open.remove(file);
    }
    if (file != null) {
      file.detach();
    }
  }

  /** Whether half as many files are open as may be. */
  public synchronized boolean isHalfOpen() {
    return maxOpenFiles > 0 && open.size() >= maxOpenFiles / 2;
  }

  public synchronized int size() {
    return byAddress.size();
  }

  /** An open file can be read to its end, whatever becomes of its name. */
  @Override
  public void expect(long address) {
    AttachedFile file = startingAt(address);
    try {
      if (file != null && file.channel() == null) {
        file.reopen();
        noteOpen(file);
      }
    } catch (StatusException ignored) {
      // The first read meets it again, and fails its stream.
    }
  }

  /** A named file stays open until it is detached, since its name may be gone by now. */
  @Override
  public void forget(long address) {
    AttachedFile file = startingAt(address);
    if (file != null && !file.isPinned() && !(file instanceof NamedFile)) {
      synchronized (this) {
        open.remove(file);
      }
      file.use(null);
    }
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public long capacityBytes() {
    return CAPACITY_BYTES;
  }

  @Override
  public void read(long address, byte[] target, int from, int length) throws StatusException {
    for (int done = 0; done < length; ) {
      Map.Entry<Long, AttachedFile> entry = entryAt(address + done);
      AttachedFile file = entry.getValue();
      long position = address + done - entry.getKey();
      boolean padding = position >= file.sizeBytes();
      long end = padding ? paddedBytes(file) : file.sizeBytes();
      int count = (int) Math.min(length - done, end - position);
      if (padding) {
        Arrays.fill(target, from + done, from + done + count, (byte) 0);
      } else {
        read(file, position, target, from + done, count);
      }
      done += count;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    for (AttachedFile file : byAddress.values()) {
      file.detach();
    }
    byAddress.clear();
    open.clear();
  }

  /** An interrupt closes a {@link FileChannel} for all its readers, so they open it again. */
  private void read(AttachedFile file, long position, byte[] target, int from, int length)
      throws StatusException {
    boolean interrupted = false;
    try {
      while (!file.read(position, target, from, length)) {
        interrupted |= Thread.interrupted();
        file.reopen();
        noteOpen(file);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized Map.Entry<Long, AttachedFile> entryAt(long address) throws StatusException {
    Map.Entry<Long, AttachedFile> entry = byAddress.floorEntry(address);
    if (entry == null || address - entry.getKey() >= paddedBytes(entry.getValue())) {
      throw new StatusException(Status.UNWRITTEN_BLOCK);
    }
    return entry;
  }

  private synchronized @Nullable AttachedFile startingAt(long address) {
    return byAddress.get(address);
  }

  private synchronized void noteOpen(AttachedFile file) {
    if (file.isPinned()) {
      return;
    }
    open.addLast(file);
    if (open.size() > FEW_FILES && maxOpenFiles == 0) {
      maxOpenFiles = Math.clamp(Descriptors.limit() / 2, FEW_FILES, mostOpenFiles);
    }
    if (open.size() > Math.max(FEW_FILES, maxOpenFiles)) {
      open.removeFirst().use(null);
    }
  }

  private long paddedBytes(AttachedFile file) {
    return Math.max(1, Math.ceilDiv(file.reservedBytes(), pageBytes)) * pageBytes;
  }
}
