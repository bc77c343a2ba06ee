package io.registor.protocol.result;

/**
 * The records that every kind of search shares. A record is a type byte, the length of its payload
 * and the payload. Numbers are unsigned LEB128.
 */
public final class RecordType {
  /** A byte of this value between records is no record, and has no length. */
  public static final int PADDING = 0;

  /** A stream's id. The records up to the next such record are that stream's. */
  public static final int STREAM = 1;

  /** The stream is done, at its end or early. The payload is the number of bytes searched. */
  public static final int END = 2;

  /** The stream failed, and nothing more comes from it. The payload is the cause, in UTF-8. */
  public static final int FAILED = 3;

  /**
   * The hardware cannot take the stream, which has had no results, and the host may search it. The
   * payload is the code of the status that says why.
   */
  public static final int DECLINED = 4;

  /** As {@link #END}, but the stream was cut short by damage, whose cause follows in UTF-8. */
  public static final int DAMAGED = 5;

  /** Types from here up belong to the kind of program. */
  public static final int FIRST_OF_KIND = 16;

  /** No payload is longer. Longer text takes several records. */
  public static final int MAX_PAYLOAD_BYTES = 65 * 1024;

  private RecordType() {}
}
