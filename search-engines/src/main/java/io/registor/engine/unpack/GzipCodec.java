package io.registor.engine.unpack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The members of RFC 1952, one after another. Zeros may follow the last, as on tape. */
final class GzipCodec implements Codec {
  /** A member's parts, in order, each with the flag that says it is there, or 0. */
  private enum Part {
    HEADER(0),
    EXTRA_LENGTH(4),
    EXTRA(4),
    NAME(8),
    COMMENT(16),
    HEADER_CHECK(2),
    DATA(0),
    TRAILER(0),
    PADDING(0);

    final int flag;

    Part(int flag) {
      this.flag = flag;
    }
  }

  private static final int HEADER_BYTES = 10;
  private static final int TRAILER_BYTES = 8;
  private static final int DEFLATE = 8;
  private static final int RESERVED_FLAGS = 0xe0;

  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private Part part = Part.HEADER;
  private int flags;
  private int extraBytes;

  /** How many bytes of this part have passed, and the first eight as a little-endian number. */
  private long seen;

  private long value;

  @Override
  public void unpack(ByteBuffer packed, ByteBuffer text) throws IOException {
    while (text.hasRemaining()) {
      if (part == Part.DATA) {
        inflate(packed, text);
        if (!inflater.finished()) {
          return;
        }
        enter(Part.TRAILER);
      } else if (packed.hasRemaining()) {
        take(packed.get() & 0xff);
      } else {
        return;
      }
    }
  }

  @Override
  public boolean isWhole() {
    return part == Part.PADDING || (part == Part.HEADER && seen == 0);
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void inflate(ByteBuffer packed, ByteBuffer text) throws IOException {
    int start = text.position();
    inflater.setInput(packed);
    try {
      inflater.inflate(text);
    } catch (DataFormatException e) {
      throw new IOException("corrupt gzip data (" + e.getMessage() + ")", e);
    }
    crc.update(text.array(), text.arrayOffset() + start, text.position() - start);
  }

  private void take(int next) throws IOException {
    if (part == Part.PADDING || (isWhole() && next != 0x1f)) {
      require(next == 0, "trailing garbage after the gzip data");
      part = Part.PADDING;
      return;
    }
    value |= seen < Long.BYTES ? (long) next << (Byte.SIZE * seen) : 0;
    seen++;
    boolean complete =
        switch (part) {
          case HEADER -> seen == HEADER_BYTES;
          case EXTRA_LENGTH, HEADER_CHECK -> seen == Short.BYTES;
          case EXTRA -> seen == extraBytes;
          case NAME, COMMENT -> next == 0;
          case TRAILER -> seen == TRAILER_BYTES;
          case DATA, PADDING -> throw new IllegalStateException();
        };
    if (complete) {
      leave();
    }
  }

  private void leave() throws IOException {
    if (part == Part.TRAILER) {
      require(
          (int) value == (int) crc.getValue()
              && (int) (value >>> Integer.SIZE) == (int) inflater.getBytesWritten(),
          "corrupt gzip data (wrong checksum)");
      inflater.reset();
      crc.reset();
      enter(Part.HEADER);
      return;
    }
    if (part == Part.HEADER) {
      flags = (int) (value >>> 24) & 0xff;
      require(
          (value & 0xffffff) == (DEFLATE << 16 | 0x8b1f) && (flags & RESERVED_FLAGS) == 0,
          "corrupt gzip data (invalid header)");
    }
    extraBytes = part == Part.EXTRA_LENGTH ? (int) value : 0;
    for (Part later : Part.values()) {
      boolean present =
          later == Part.EXTRA ? extraBytes > 0 : later.flag == 0 || (flags & later.flag) != 0;
      if (later.compareTo(part) > 0 && present) {
        enter(later);
        return;
      }
    }
  }

  private void enter(Part next) {
    part = next;
    seen = 0;
    value = 0;
  }

  private static void require(boolean condition, String complaint) throws IOException {
    if (!condition) {
      throw new IOException(complaint);
    }
  }
}
