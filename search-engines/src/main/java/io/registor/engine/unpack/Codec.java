package io.registor.engine.unpack;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A decoder that is handed its input, and so never waits for it. It holds native memory. */
interface Codec {
  /**
   * Goes on until the text is full, or the input is used up and has given all its text.
   *
   * @throws IOException with the cause, once {@code text} has all that precedes the damage
   */
  void unpack(ByteBuffer packed, ByteBuffer text) throws IOException;

  /** Whether the input so far is whole members or frames. */
  boolean isWhole();

  void close();
}
