package io.registor.engine.unpack;

import io.registor.engine.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a packed stream from its start. One thread uses it at a time, and any may close it. */
final class Unpacker {
  private static final int INPUT_BYTES = 64 << 10;

  private final Packing packing;
  private final ByteSource source;
  private ByteBuffer input = ByteBuffer.allocate(0);
  private @Nullable Codec codec;
  private long readBytes;
  private boolean closed;

  Unpacker(Packing packing, ByteSource source) {
    this.packing = packing;
    this.source = source;
  }

  /** Fills {@code text}, as far as the packed bytes before {@code limit} go. */
  void unpack(ByteBuffer text, long limit) throws IOException {
    decode(text);
    while (text.hasRemaining() && readBytes < limit) {
      int length = (int) Math.min(INPUT_BYTES, limit - readBytes);
      input = input.capacity() < length ? ByteBuffer.allocate(length) : input;
      source.read(readBytes, input.array(), 0, length);
      input.position(0).limit(length);
      readBytes += length;
      decode(text);
    }
  }

  /** The packed bytes that have been decoded. */
  long position() {
    return readBytes - input.remaining();
  }

  synchronized boolean isWhole() {
    return codec == null || codec.isWhole();
  }

  synchronized void close() {
    if (codec != null && !closed) {
      codec.close();
    }
    closed = true;
  }

  private synchronized void decode(ByteBuffer text) throws IOException {
    if (closed) {
      throw new IOException("the search has ended");
    }
    if (codec == null) {
      codec = packing == Packing.GZIP ? new GzipCodec() : new ZstdCodec();
    }
    codec.unpack(input, text);
  }
}
