package io.registor.protocol.result;

import java.util.Arrays;

/** Cuts results into records. The bytes may arrive in pieces of any size. */
public final class RecordReader {
  private static final int MAX_LENGTH_BYTES = 3;

  private final PayloadReader payload = new PayloadReader();
  private byte[] bytes = new byte[0];
  private int position;
  private int type;

  /** Adds the next piece, and may keep the array. */
  public void append(byte[] piece) {
    int kept = bytes.length - position;
    if (kept == 0) {
      bytes = piece;
    } else {
      bytes = Arrays.copyOfRange(bytes, position, bytes.length + piece.length);
      System.arraycopy(piece, 0, bytes, kept, piece.length);
    }
    position = 0;
  }

  /** Moves to the next record, or returns false if it has not wholly arrived. */
  public boolean next() throws MalformedResultException {
    while (position < bytes.length && bytes[position] == RecordType.PADDING) {
      position++;
    }
    int length = 0;
    int at = position + 1;
    for (int count = 0; ; count++) {
      if (at >= bytes.length) {
        return false;
      }
      byte next = bytes[at++];
      length |= (next & 0x7f) << (7 * count);
      if (length > RecordType.MAX_PAYLOAD_BYTES || count == MAX_LENGTH_BYTES) {
        throw new MalformedResultException("a record is too long");
      }
      if (next >= 0) {
        break;
      }
    }
    if (length > bytes.length - at) {
      return false;
    }
    type = bytes[position] & 0xff;
    position = at + length;
    payload.wrap(bytes, at, position);
    return true;
  }

  public int type() {
    return type;
  }

  /** The current record's payload, valid until the next call. */
  public PayloadReader payload() {
    return payload;
  }

  /** Whether bytes of an unread or unfinished record remain. */
  public boolean hasRemaining() {
    return position < bytes.length;
  }
}
