package io.registor.protocol.tcp;

import io.registor.protocol.nvme.LittleEndian;
import java.io.IOException;
import java.util.Arrays;

/** The peer has broken the transport's rules, which ends the connection. */
public final class PduException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The fatal error status (FES) of a termination request. */
  public enum Fault {
    INVALID_FIELD(1, "an invalid header field"),
    OUT_OF_SEQUENCE(2, "a PDU out of sequence"),
    HEADER_DIGEST(3, "a wrong header digest"),
    OUT_OF_RANGE(4, "data out of range"),
    TOO_MUCH_DATA(5, "too much data"),
    UNSUPPORTED(6, "an unsupported parameter");

    private final int code;
    private final String description;

    Fault(int code, String description) {
      this.code = code;
      this.description = description;
    }

    static String describe(int code) {
      return Arrays.stream(values())
          .filter(fault -> fault.code == code)
          .map(fault -> fault.description)
          .findFirst()
          .orElse("fault " + code);
    }
  }

  private final Fault fault;
  private final int fieldOffset;
  private final byte[] header;

  PduException(Fault fault, int fieldOffset, byte[] header) {
    super(fault.description + (fault == Fault.INVALID_FIELD ? " at byte " + fieldOffset : ""));
    this.fault = fault;
    this.fieldOffset = fieldOffset;
    this.header = header;
  }

  /** The PDU that tells the peer. Its data is the {@link #header}. */
  public Pdu termination(PduType type) {
    Pdu pdu = new Pdu(type);
    LittleEndian.putShort(pdu.bytes, Pdu.COMMON_BYTES, fault.code);
    LittleEndian.putInt(pdu.bytes, Pdu.COMMON_BYTES + 2, fieldOffset);
    return pdu;
  }

  /** As much of the faulty header as was read. */
  public byte[] header() {
    return header;
  }
}
