package io.registor.device.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file or block device that holds each block at its address. A last, partial block is padded. */
public final class ImageFile implements Media, Closeable {
  /** Hears of a range of bytes. */
  public interface RangeVisitor {
    void visit(long address, int bytes) throws IOException;
  }

  private static final int PIECE_BYTES = 1 << 20;

  private final Path path;
  private final PositionalFile file;
  private final long sizeBytes;
  private final UUID id;
  private final boolean writable;
  private final Object syncLock = new Object();

  /** Linux reports a lost write to one sync only, and then counts its pages as clean. */
  private @Nullable IOException syncFailure;

  private @Nullable Holes holes;
  private boolean soughtHoles;

  private ImageFile(Path path, UUID id, boolean writable) throws IOException {
    this.path = path;
    this.file = new PositionalFile(path, writable);
    this.sizeBytes = file.size();
    this.id = id;
    this.writable = writable;
  }

  /** A raw image or a block device, to be read. Its id follows from its path. */
  public static ImageFile openRaw(Path path) throws IOException {
    int type =
        path.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? (int) Files.getAttribute(path, "unix:mode") >> 12
            : 0;
    boolean blockDevice = type == 6;
    // Opening a pipe would wait for its writer.
    if (!blockDevice && !Files.isRegularFile(path)) {
      throw new IOException("not a drive's folder, an image or a block device");
    }
    return new ImageFile(
        path, UUID.nameUUIDFromBytes(path.toRealPath().toString().getBytes(UTF_8)), false);
  }

  public static ImageFile open(Path path, UUID id, boolean writable) throws IOException {
    return new ImageFile(path, id, writable);
  }

  /** The JDK gives only the C library's text for ENOSPC and EDQUOT. */
  public static boolean isDiskFull(IOException failure) {
    String text = String.valueOf(failure.getMessage());
    return text.contains("No space left") || text.contains("uota exceeded");
  }

  @Override
  public long capacityBytes() {
    return Math.ceilDiv(sizeBytes, Identify.BLOCK_BYTES) * Identify.BLOCK_BYTES;
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public boolean isWritable() {
    return writable;
  }

  @Override
  public void read(long address, byte[] target, int from, int length) throws StatusException {
    int count;
    try {
      count = file.read(address, target, from, length);
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
    StatusException.require(count == length || address + count >= sizeBytes, Status.FILE_TRUNCATED);
    Arrays.fill(target, from + count, from + length, (byte) 0);
  }

  @Override
  public void write(long address, byte[] source) throws StatusException {
    StatusException.require(writable, Status.WRITE_PROTECTED);
    try {
      file.write(address, source, source.length);
    } catch (IOException e) {
      throw writeFailure(e);
    }
  }

  /** Always gives up the space: a host cannot tell, and the image stays sparse. */
  @Override
  public void zero(long address, long length, boolean deallocate) throws StatusException {
    StatusException.require(writable, Status.WRITE_PROTECTED);
    Holes known = holes();
    if (length == 0 || (known != null && known.punch(address, length))) {
      return;
    }
    byte[] zeros = new byte[(int) Math.min(length, PIECE_BYTES)];
    try {
      visitNonZero(address, address + length, (at, bytes) -> file.write(at, zeros, bytes));
    } catch (IOException e) {
      throw writeFailure(e);
    }
  }

  /**
   * After one failure every later flush fails too, since it is not known which writes were lost.
   */
  @Override
  public void flush() throws StatusException {
    // In turn, or a second sync could succeed before the first has noted its failure.
    synchronized (syncLock) {
      try {
        if (writable && syncFailure == null) {
          file.sync();
        }
      } catch (IOException e) {
        syncFailure = e;
      }
      if (syncFailure != null) {
        throw writeFailure(syncFailure);
      }
    }
  }

  /** Visits all that is no hole, or where holes cannot be found, all that is not zero. */
  public void visitData(RangeVisitor visitor) throws IOException {
    if (holes() == null) {
      visitNonZero(0, sizeBytes, visitor);
    } else {
      visitAllocated(0, sizeBytes, visitor);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    soughtHoles = true;
    if (holes != null) {
      holes.close();
      holes = null;
    }
    file.close();
  }

  private void visitAllocated(long from, long end, RangeVisitor visitor) throws IOException {
    Holes known = holes();
    for (long at = known == null ? from : known.nextData(from); at < end; ) {
      long stop = known == null ? end : Math.clamp(known.nextHole(at), at + 1, end);
      for (; at < stop; at += PIECE_BYTES) {
        visitor.visit(at, (int) Math.min(PIECE_BYTES, stop - at));
      }
      at = known == null ? end : known.nextData(stop);
    }
  }

  private void visitNonZero(long from, long end, RangeVisitor visitor) throws IOException {
    byte[] piece = new byte[(int) Math.min(end - from, PIECE_BYTES)];
    byte[] zeros = new byte[Identify.BLOCK_BYTES];
    visitAllocated(
        from,
        end,
        (address, bytes) -> {
          read(address, piece, 0, bytes);
          for (int at = 0; at < bytes; at += zeros.length) {
            int count = Math.min(zeros.length, bytes - at);
            if (!Arrays.equals(piece, at, at + count, zeros, 0, count)) {
              visitor.visit(address + at, count);
            }
          }
        });
  }

  /** Linked on first use, which a search never comes to. */
  private synchronized @Nullable Holes holes() {
    if (!soughtHoles) {
      soughtHoles = true;
      holes = Holes.open(path, writable);
    }
    return holes;
  }

  private static StatusException writeFailure(IOException cause) {
    return new StatusException(
        isDiskFull(cause) ? Status.CAPACITY_EXCEEDED : Status.WRITE_FAULT,
        String.valueOf(cause.getMessage()),
        cause);
  }
}
