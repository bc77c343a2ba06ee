package io.registor.protocol.tcp;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.LittleEndian;
import java.util.Arrays;

/**
 * A view of a PDU's header.
 *
 * <pre>
 *  0  type   1  flags   2  header length (HLEN)   3  data offset (PDO)   4  whole length (PLEN)
 *     initialisation:     8  version   10  data alignment   11  digests   12  MAXR2T or MAXH2CDATA
 *     termination:        8  fault     10  the offset of the faulty field
 *     command, response:  8  the queue entry
 *     data, R2T:          8  command id   10  transfer tag   12  offset   16  length
 * </pre>
 */
public final class Pdu {
  public static final int TYPE = 0;
  public static final int FLAGS = 1;
  public static final int HEADER_LENGTH = 2;
  public static final int DATA_OFFSET = 3;
  public static final int LENGTH = 4;
  public static final int VERSION = 8;
  public static final int ALIGNMENT = 10;
  public static final int COMMAND_ID = 8;
  public static final int TAG = 10;
  public static final int TRANSFER_OFFSET = 12;
  public static final int TRANSFER_LENGTH = 16;

  static final int COMMON_BYTES = 8;
  static final int DIGEST_BYTES = 4;

  // Flags. The first two are also the bits of an initialisation's digests.
  public static final int HEADER_DIGEST = 1;
  public static final int DATA_DIGEST = 2;
  private static final int LAST = 4;
  private static final int SUCCESS = 8;

  private static final int DIGESTS = 11;
  private static final int LIMIT = 12;

  final PduType type;
  final byte[] bytes;

  Pdu(PduType type) {
    this.type = type;
    this.bytes = new byte[type.headerBytes];
    bytes[TYPE] = (byte) type.code;
    bytes[HEADER_LENGTH] = (byte) type.headerBytes;
  }

  /** A request's limit is its R2Ts less one, and a response's the bytes of a data PDU. */
  public static Pdu initialisation(PduType type, int digests, int limit) {
    Pdu pdu = new Pdu(type);
    pdu.bytes[DIGESTS] = (byte) digests;
    LittleEndian.putInt(pdu.bytes, LIMIT, limit);
    return pdu;
  }

  public static Pdu of(Command command) {
    return holding(PduType.COMMAND, command.bytes());
  }

  public static Pdu of(Completion completion) {
    return holding(PduType.RESPONSE, completion.bytes());
  }

  /** Data, or a request for it. */
  public static Pdu transfer(
      PduType type, int commandId, int tag, int offset, int length, boolean last) {
    Pdu pdu = new Pdu(type);
    pdu.bytes[FLAGS] = (byte) (last ? LAST : 0);
    LittleEndian.putShort(pdu.bytes, COMMAND_ID, commandId);
    LittleEndian.putShort(pdu.bytes, TAG, tag);
    LittleEndian.putInt(pdu.bytes, TRANSFER_OFFSET, offset);
    LittleEndian.putInt(pdu.bytes, TRANSFER_LENGTH, length);
    return pdu;
  }

  public PduType type() {
    return type;
  }

  public int version() {
    return LittleEndian.getShort(bytes, VERSION);
  }

  /** The sender wants data to start at a multiple of this. */
  public int alignmentBytes() {
    return 4 * ((bytes[ALIGNMENT] & 0xff) + 1);
  }

  public int digests() {
    return bytes[DIGESTS] & (HEADER_DIGEST | DATA_DIGEST);
  }

  public int limit() {
    return LittleEndian.getInt(bytes, LIMIT);
  }

  public Command command() {
    return new Command(Arrays.copyOfRange(bytes, COMMON_BYTES, bytes.length));
  }

  public Completion completion() {
    Completion completion = new Completion();
    System.arraycopy(bytes, COMMON_BYTES, completion.bytes(), 0, Completion.BYTES);
    return completion;
  }

  public int commandId() {
    return LittleEndian.getShort(bytes, COMMAND_ID);
  }

  public int tag() {
    return LittleEndian.getShort(bytes, TAG);
  }

  public int transferOffset() {
    return LittleEndian.getInt(bytes, TRANSFER_OFFSET);
  }

  public int transferLength() {
    return LittleEndian.getInt(bytes, TRANSFER_LENGTH);
  }

  /** Whether this last data stands for a successful response too. */
  public boolean completesCommand() {
    return (bytes[FLAGS] & (LAST | SUCCESS)) == (LAST | SUCCESS);
  }

  /** A termination's reason. */
  public String describeFault() {
    return PduException.Fault.describe(LittleEndian.getShort(bytes, COMMON_BYTES));
  }

  /** Ends the connection over a field of this header, unless the condition holds. */
  public void require(boolean condition, PduException.Fault fault, int fieldOffset)
      throws PduException {
    if (!condition) {
      throw new PduException(fault, fieldOffset, bytes);
    }
  }

  /** The whole PDU's bytes. */
  public int length() {
    return LittleEndian.getInt(bytes, LENGTH);
  }

  private static Pdu holding(PduType type, byte[] entry) {
    Pdu pdu = new Pdu(type);
    System.arraycopy(entry, 0, pdu.bytes, COMMON_BYTES, entry.length);
    return pdu;
  }
}
