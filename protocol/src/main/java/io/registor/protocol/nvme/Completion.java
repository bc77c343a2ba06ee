package io.registor.protocol.nvme;

/**
 * A view of a completion queue entry (NVMe 1.4, section 4.6).
 *
 * <pre>
 *  0  result (dword 0)
 *  8  submission queue head, FFFFh: unused, as on a fabric without flow control
 * 10  queue id (SQID)
 * 12  command id (CID)
 * 14  status: code in bits 8:1, its type in 11:9, "do not retry" in 15
 * </pre>
 */
public final class Completion {
  public static final int BYTES = 16;

  private static final int HEAD_OFFSET = 8;
  private static final int QUEUE_OFFSET = 10;
  private static final int ID_OFFSET = 12;
  private static final int STATUS_OFFSET = 14;
  private static final int NO_HEAD = 0xffff;
  private static final int CODE_MASK = 0x7ff;
  private static final int DO_NOT_RETRY = 0x8000;

  private final byte[] bytes = new byte[BYTES];

  public void set(int queueId, int commandId, Status status, int result) {
    LittleEndian.putInt(bytes, 0, result);
    LittleEndian.putShort(bytes, HEAD_OFFSET, NO_HEAD);
    LittleEndian.putShort(bytes, QUEUE_OFFSET, queueId);
    LittleEndian.putShort(bytes, ID_OFFSET, commandId);
    LittleEndian.putShort(
        bytes, STATUS_OFFSET, status.code() << 1 | (status.isPermanent() ? DO_NOT_RETRY : 0));
  }

  /** Dword 1, which few commands have. */
  public void setUpperResult(int value) {
    LittleEndian.putInt(bytes, Integer.BYTES, value);
  }

  /** For a host that uses flow control. */
  public void setHead(int head) {
    LittleEndian.putShort(bytes, HEAD_OFFSET, head);
  }

  /** The entry, uncopied. */
  public byte[] bytes() {
    return bytes;
  }

  public int result() {
    return LittleEndian.getInt(bytes, 0);
  }

  public int commandId() {
    return LittleEndian.getShort(bytes, ID_OFFSET);
  }

  public Status status() {
    return Status.of((LittleEndian.getShort(bytes, STATUS_OFFSET) >>> 1) & CODE_MASK);
  }
}
