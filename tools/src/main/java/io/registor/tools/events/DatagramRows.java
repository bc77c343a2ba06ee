package io.registor.tools.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.rows.WholeRecords;
import io.registor.protocol.events.TupleLayout;
import io.registor.protocol.rows.Layout;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** Checks that a datagram holds whole rows, so that a bad one cannot spoil those that follow. */
final class DatagramRows {
  private static final int TEXT = 0;

  private final int tupleBytes;
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final CharBuffer decoded = CharBuffer.allocate(64 << 10);

  /** Null until the search has detected it. */
  private volatile @Nullable Layout layout;

  /** Without a layout, the rows are lines of text. */
  DatagramRows(@Nullable TupleLayout tuples) {
    this.tupleBytes = tuples == null ? TEXT : tuples.sizeBytes();
  }

  /** Tells how the text is quoted. Any thread may call this. */
  void learn(@Nullable Layout detected) {
    layout = detected;
  }

  /** A copy of the rows, or null if the datagram cannot be read. */
  @Nullable ByteBuffer of(ByteBuffer datagram) {
    int length = datagram.remaining();
    if (tupleBytes != TEXT) {
      return length % tupleBytes == 0 ? ByteBuffer.allocate(length).put(datagram).flip() : null;
    }
    byte[] bytes = new byte[length + 1 + Long.BYTES];
    datagram.get(bytes, 0, length);
    // Senders written in C often count the string's terminator.
    length -= length > 0 && bytes[length - 1] == 0 ? 1 : 0;
    if (!isText(bytes, length)) {
      return null;
    }
    if (length > 0 && bytes[length - 1] != '\n') {
      bytes[length++] = '\n';
    }
    return leavesQuoteOpen(bytes, length) ? null : ByteBuffer.wrap(bytes, 0, length);
  }

  private boolean leavesQuoteOpen(byte[] bytes, int length) {
    Layout known = layout;
    if (known != null) {
      return WholeRecords.endInsideQuotes(known, bytes, length);
    }
    // In every format, quotes that are not escaped usually come in pairs.
    boolean open = false;
    for (int at = 0; at < length; at += bytes[at] == '\\' ? 2 : 1) {
      open ^= bytes[at] == '"';
    }
    return open;
  }

  private boolean isText(byte[] bytes, int length) {
    for (int at = 0; at < length; at++) {
      if (bytes[at] == 0) {
        return false;
      }
    }
    return !utf8.reset().decode(ByteBuffer.wrap(bytes, 0, length), decoded.clear(), true).isError();
  }
}
