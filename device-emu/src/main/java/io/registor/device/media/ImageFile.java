package io.registor.device.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;

/** A file or block device that holds each block at its address. A last, partial block is padded. */
public final class ImageFile implements Media, AutoCloseable {
  private static final int ZEROS_BYTES = 1 << 20;

  private final FileChannel channel;
  private final long sizeBytes;
  private final UUID id;
  private final boolean writable;

  private ImageFile(FileChannel channel, UUID id, boolean writable) throws IOException {
    this.channel = channel;
    this.sizeBytes = channel.size();
    this.id = id;
    this.writable = writable;
  }

  public static ImageFile open(Path path, boolean writable) throws IOException {
    UUID id = UUID.nameUUIDFromBytes(path.toRealPath().toString().getBytes(UTF_8));
    return new ImageFile(
        writable
            ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
            : FileChannel.open(path),
        id,
        writable);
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
    ByteBuffer buffer = ByteBuffer.wrap(target, from, length);
    try {
      while (buffer.hasRemaining()
          && channel.read(buffer, address + buffer.position() - from) >= 0) {}
    } catch (IOException e) {
      throw new StatusException(Status.READ_ERROR, e);
    }
    Arrays.fill(target, buffer.position(), from + length, (byte) 0);
  }

  @Override
  public void write(long address, byte[] source) throws StatusException {
    try {
      for (ByteBuffer buffer = ByteBuffer.wrap(source); buffer.hasRemaining(); ) {
        channel.write(buffer, address + buffer.position());
      }
    } catch (IOException e) {
      throw new StatusException(Status.WRITE_FAULT, e);
    }
  }

  @Override
  public void zero(long address, long length, boolean deallocate) throws StatusException {
    for (long done = 0; done < length; done += ZEROS_BYTES) {
      write(address + done, new byte[(int) Math.min(ZEROS_BYTES, length - done)]);
    }
  }

  @Override
  public void flush() throws StatusException {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new StatusException(Status.WRITE_FAULT, e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
