package io.registor.protocol.nvme;

/**
 * A view of a submission queue entry (NVMe 1.4, section 4.2).
 *
 * <pre>
 *  0  opcode        1  flags        2  command id (CID)
 *  4  namespace id (NSID)
 *  8  dwords 2 and 3
 * 24  data descriptor (SGL), with the data's length at 32
 * 40  dwords 10 to 15
 * </pre>
 */
public final class Command {
  public static final int BYTES = 64;

  // Admin opcodes.
  public static final int GET_LOG_PAGE = 0x02;
  public static final int IDENTIFY = 0x06;
  public static final int ABORT = 0x08;
  public static final int SET_FEATURES = 0x09;
  public static final int GET_FEATURES = 0x0a;
  public static final int EVENT_REQUEST = 0x0c;
  public static final int KEEP_ALIVE = 0x18;

  /** On any queue: a {@link Fabrics} command. */
  public static final int FABRICS = 0x7f;

  // I/O opcodes.
  public static final int FLUSH = 0x00;
  public static final int WRITE = 0x01;
  public static final int READ = 0x02;
  public static final int WRITE_ZEROES = 0x08;
  public static final int DATASET_MANAGEMENT = 0x09;

  /** Opcodes from here up are a vendor's own. */
  public static final int FIRST_VENDOR_OPCODE = 0x80;

  /** The drive's only namespace. */
  public static final int NAMESPACE = 1;

  public static final int ALL_NAMESPACES = -1;

  /** What Identify is asked for (CNS). */
  public static final int IDENTIFY_NAMESPACE = 0;

  public static final int IDENTIFY_CONTROLLER = 1;
  public static final int IDENTIFY_NAMESPACE_LIST = 2;

  private static final int FLAGS_OFFSET = 1;
  private static final int ID_OFFSET = 2;
  private static final int NAMESPACE_DWORD = 1;
  private static final int DATA_LENGTH_DWORD = 8;
  private static final int SUBJECT_DWORD = 10;
  private static final int FIRST_BLOCK_DWORD = 10;
  private static final int BLOCK_COUNT_DWORD = 12;
  private static final int DESCRIPTOR_TYPE_OFFSET = 39;
  private static final int FORCE_UNIT_ACCESS = 1 << 30;
  private static final int DEALLOCATE = 1 << 25;
  private static final int FLAG_SGL = 0x40;
  private static final int FLAGS_FUSED_OR_RESERVED = 0x3f;
  private static final int TRANSPORT_DATA_BLOCK = 0x5a;
  private static final int DATA_IN_CAPSULE = 0x01;
  private static final int DATA_ADDRESS_DWORD = 6;
  private static final int DIRECTION_MASK = 3;
  private static final int TO_HOST = 2;

  private final byte[] bytes;

  public Command(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("a command has 64 bytes, not " + bytes.length);
    }
    this.bytes = bytes;
  }

  /** A command for the drive's namespace, with no arguments yet. */
  public static Command of(int opcode) {
    byte[] bytes = new byte[BYTES];
    bytes[0] = (byte) opcode;
    bytes[FLAGS_OFFSET] = FLAG_SGL;
    bytes[DESCRIPTOR_TYPE_OFFSET] = TRANSPORT_DATA_BLOCK;
    return new Command(bytes).setDword(NAMESPACE_DWORD, NAMESPACE);
  }

  public static Command identify(int subject) {
    return of(IDENTIFY)
        .setDword(NAMESPACE_DWORD, subject == IDENTIFY_NAMESPACE ? NAMESPACE : 0)
        .setDword(SUBJECT_DWORD, subject);
  }

  /** Get Log Page, of whole dwords. */
  public static Command log(int id, long offset, int lengthBytes) {
    int dwords = lengthBytes / Integer.BYTES - 1;
    return of(GET_LOG_PAGE)
        .forNamespace(ALL_NAMESPACES)
        .setDword(10, dwords << 16 | id)
        .setDword(11, dwords >>> 16)
        .setQword(12, offset);
  }

  public static Command read(long firstBlock, int blockCount) {
    return onBlocks(READ, firstBlock, blockCount, 0);
  }

  /** A {@code durable} write (FUA) is on the medium when it completes. */
  public static Command write(long firstBlock, int blockCount, boolean durable) {
    return onBlocks(WRITE, firstBlock, blockCount, durable ? FORCE_UNIT_ACCESS : 0);
  }

  private static Command onBlocks(int opcode, long firstBlock, int blockCount, int flags) {
    return of(opcode)
        .setQword(FIRST_BLOCK_DWORD, firstBlock)
        .setDword(BLOCK_COUNT_DWORD, flags | (blockCount - 1));
  }

  /** The entry, uncopied. */
  public byte[] bytes() {
    return bytes;
  }

  public int opcode() {
    return bytes[0] & 0xff;
  }

  /** The opcode's low bits give the direction. */
  public boolean movesDataToHost() {
    return direction() == TO_HOST;
  }

  public boolean movesData() {
    return direction() != 0;
  }

  /** Whether the descriptor says that the data follows the command, from the capsule's start. */
  public boolean hasDataInCapsule() {
    return bytes[DESCRIPTOR_TYPE_OFFSET] == DATA_IN_CAPSULE && qword(DATA_ADDRESS_DWORD) == 0;
  }

  /** Whether it says that the transport moves the data apart from the command. */
  public boolean hasDataApart() {
    return bytes[DESCRIPTOR_TYPE_OFFSET] == TRANSPORT_DATA_BLOCK;
  }

  public Command withDataInCapsule() {
    bytes[DESCRIPTOR_TYPE_OFFSET] = DATA_IN_CAPSULE;
    return this;
  }

  public boolean hasUnsupportedFlags() {
    return (bytes[FLAGS_OFFSET] & FLAGS_FUSED_OR_RESERVED) != 0;
  }

  public int id() {
    return LittleEndian.getShort(bytes, ID_OFFSET);
  }

  public int namespace() {
    return dword(NAMESPACE_DWORD);
  }

  public int dataBytes() {
    return dword(DATA_LENGTH_DWORD);
  }

  /** Fills in the fields that belong to the transport. */
  public Command address(int id, int dataBytes) {
    LittleEndian.putShort(bytes, ID_OFFSET, id);
    return setDword(DATA_LENGTH_DWORD, dataBytes);
  }

  /** Identify's CNS. */
  public int subject() {
    return dword(SUBJECT_DWORD) & 0xff;
  }

  /** Read's SLBA. */
  public long firstBlock() {
    return qword(FIRST_BLOCK_DWORD);
  }

  /** Read's NLB, plus one. */
  public int blockCount() {
    return (dword(BLOCK_COUNT_DWORD) & 0xffff) + 1;
  }

  /** A write's FUA. */
  public boolean isDurable() {
    return (dword(BLOCK_COUNT_DWORD) & FORCE_UNIT_ACCESS) != 0;
  }

  /** Write Zeroes' DEAC. */
  public boolean deallocates() {
    return (dword(BLOCK_COUNT_DWORD) & DEALLOCATE) != 0;
  }

  public Command asDurable() {
    return setDword(BLOCK_COUNT_DWORD, dword(BLOCK_COUNT_DWORD) | FORCE_UNIT_ACCESS);
  }

  public Command forNamespace(int id) {
    return setDword(NAMESPACE_DWORD, id);
  }

  public int dword(int index) {
    return LittleEndian.getInt(bytes, index * Integer.BYTES);
  }

  /** The dword at {@code index} and the next, as one number. */
  public long qword(int index) {
    return LittleEndian.getLong(bytes, index * Integer.BYTES);
  }

  public Command setDword(int index, int value) {
    LittleEndian.putInt(bytes, index * Integer.BYTES, value);
    return this;
  }

  public Command setQword(int index, long value) {
    LittleEndian.putLong(bytes, index * Integer.BYTES, value);
    return this;
  }

  private int direction() {
    return (opcode() == FABRICS ? Fabrics.type(this) : opcode()) & DIRECTION_MASK;
  }
}
