package io.registor.protocol.program;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A program as it is stored and sent: a versioned, checksummed byte string. Little-endian.
 *
 * <pre>
 *  0  magic "RGTP"
 *  4  CRC-32, as in gzip, of everything from byte 8 on
 *  8  format version (16 bits)
 * 10  kind (16 bits)
 * 12  length of the body (32 bits)
 * 16  body, as the kind defines it
 * </pre>
 */
public final class ProgramImage {
  public static final int KIND_REGEX = 1;
  public static final int KIND_DICTIONARY = 2;
  public static final int KIND_QUERY = 3;
  public static final int KIND_EVENTS = 4;
  public static final int KIND_PLUGIN = 5;
  public static final int HEADER_BYTES = 16;

  private static final int MAGIC = 0x50544752;
  private static final int VERSION = 1;
  private static final int CHECKSUM_OFFSET = 4;
  private static final int VERSION_OFFSET = 8;
  private static final int KIND_OFFSET = 10;
  private static final int LENGTH_OFFSET = 12;

  private final byte[] bytes;

  private ProgramImage(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Wraps a body in its header. */
  public static ProgramImage of(int kind, byte[] body) {
    byte[] bytes = new byte[HEADER_BYTES + body.length];
    view(bytes)
        .putInt(0, MAGIC)
        .putShort(VERSION_OFFSET, (short) VERSION)
        .putShort(KIND_OFFSET, (short) kind)
        .putInt(LENGTH_OFFSET, body.length)
        .put(HEADER_BYTES, body);
    view(bytes).putInt(CHECKSUM_OFFSET, checksum(bytes));
    return new ProgramImage(bytes);
  }

  /** Checks the header and the checksum. The image keeps {@code bytes}, which must not change. */
  public static ProgramImage parse(byte[] bytes) throws InvalidProgramException {
    ByteBuffer header = view(bytes);
    if (bytes.length < HEADER_BYTES || header.getInt(0) != MAGIC) {
      throw new InvalidProgramException("not a Registor program");
    }
    int version = Short.toUnsignedInt(header.getShort(VERSION_OFFSET));
    if (version != VERSION) {
      throw new InvalidProgramException("unknown program format version " + version);
    }
    if (header.getInt(LENGTH_OFFSET) != bytes.length - HEADER_BYTES) {
      throw new InvalidProgramException("the program's length disagrees with its header");
    }
    if (header.getInt(CHECKSUM_OFFSET) != checksum(bytes)) {
      throw new InvalidProgramException("the program's checksum is wrong");
    }
    return new ProgramImage(bytes);
  }

  public int kind() {
    return Short.toUnsignedInt(view(bytes).getShort(KIND_OFFSET));
  }

  /** The body, as a fresh little-endian view positioned at its start. Do not write to it. */
  public ByteBuffer body() {
    return view(bytes).position(HEADER_BYTES).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The whole image, uncopied. Do not write to it. */
  public byte[] bytes() {
    return bytes;
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, VERSION_OFFSET, bytes.length - VERSION_OFFSET);
    return (int) crc.getValue();
  }
}
