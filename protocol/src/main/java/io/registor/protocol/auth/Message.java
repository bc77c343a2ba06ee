package io.registor.protocol.auth;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.LittleEndian;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * The layout that the messages share. Values of the hash's length follow the header, and then any
 * Diffie-Hellman value.
 *
 * <pre>
 *  0  class      1  type      4  transaction (16 bits)
 *  6  length of a hash; of a failure, 1 and then the explanation
 *  8  a challenge's hash and group; else whether a challenge or a response is included
 * 10  length of the Diffie-Hellman value (16 bits)      12  sequence number (32 bits)
 * </pre>
 */
public final class Message {
  /** Holds any message. */
  public static final int MAX_BYTES = 4096;

  public static final int SEND = 0x05;
  public static final int RECEIVE = 0x06;

  /** In Connect's result: the host must authenticate. */
  public static final int REQUIRED = 1 << 17;

  // A class, and above it a type.
  static final int NEGOTIATE = 0x0000;
  static final int CHALLENGE = 0x0101;
  static final int REPLY = 0x0201;
  static final int SUCCESS_1 = 0x0301;
  static final int SUCCESS_2 = 0x0401;
  static final int FAILURE_1 = 0xf100;

  static final int HEADER_BYTES = 16;
  static final int TRANSACTION = 4;
  static final int HASH_BYTES = 6;
  static final int HASH = 8;
  static final int GROUP = 9;
  static final int INCLUDED = 8;
  static final int VALUE_BYTES = 10;
  static final int SEQUENCE = 12;

  // Of a negotiation, whose descriptors each list hashes and groups.
  static final int SECURE_CHANNEL = 6;
  static final int DESCRIPTOR_COUNT = 7;
  static final int DESCRIPTORS = 8;
  static final int DESCRIPTOR_BYTES = 64;
  static final int HASHES = 4;
  static final int GROUPS = 34;
  static final int MAX_LISTED = 30;

  /** SECP and SPSP. */
  private static final int PROTOCOL = 0xe9010100;

  private Message() {}

  public static Command command(int type, int lengthBytes) {
    return Command.of(Command.FABRICS)
        .setDword(1, type)
        .setDword(10, PROTOCOL)
        .setDword(11, lengthBytes);
  }

  public static boolean isCarriedBy(Command command) {
    return command.opcode() == Command.FABRICS
        && (Fabrics.type(command) == SEND || Fabrics.type(command) == RECEIVE)
        && (command.dword(10) & ~0xff) == PROTOCOL;
  }

  static byte[] of(int kind, int transaction, byte[]... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(new byte[HEADER_BYTES]);
    for (byte[] value : values) {
      out.writeBytes(value);
    }
    byte[] message = out.toByteArray();
    LittleEndian.putShort(message, 0, kind);
    LittleEndian.putShort(message, TRANSACTION, transaction);
    return message;
  }

  static int kind(byte[] message) {
    return LittleEndian.getShort(message, 0);
  }

  static int transaction(byte[] message) {
    return LittleEndian.getShort(message, TRANSACTION);
  }

  /** One of the values of the hash's length. */
  static byte[] value(byte[] message, int index, Hash hash) {
    return Arrays.copyOfRange(
        message, HEADER_BYTES + index * hash.bytes(), HEADER_BYTES + (index + 1) * hash.bytes());
  }

  /** The Diffie-Hellman value, which follows so many of those. */
  static byte[] publicValue(byte[] message, int index, Hash hash) {
    int from = HEADER_BYTES + index * hash.bytes();
    return Arrays.copyOfRange(message, from, from + LittleEndian.getShort(message, VALUE_BYTES));
  }
}
