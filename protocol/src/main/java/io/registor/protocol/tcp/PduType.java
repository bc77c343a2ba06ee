package io.registor.protocol.tcp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of PDU, with the length that its header must have. */
public enum PduType {
  INIT_REQUEST(0x00, 128),
  INIT_RESPONSE(0x01, 128),
  HOST_TERMINATION(0x02, 24),
  TARGET_TERMINATION(0x03, 24),
  COMMAND(0x04, 72),
  RESPONSE(0x05, 24),
  HOST_DATA(0x06, 24),
  TARGET_DATA(0x07, 24),
  READY_TO_TRANSFER(0x09, 24);

  private static final List<PduType> ALL = List.of(values());

  final int code;
  final int headerBytes;

  PduType(int code, int headerBytes) {
    this.code = code;
    this.headerBytes = headerBytes;
  }

  static @Nullable PduType of(int code) {
    for (PduType type : ALL) {
      if (type.code == code) {
        return type;
      }
    }
    return null;
  }

  /** Those that open and end a connection never have digests or padding. */
  boolean isPlain() {
    return code < COMMAND.code;
  }
}
