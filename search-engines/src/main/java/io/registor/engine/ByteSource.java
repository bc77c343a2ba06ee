package io.registor.engine;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The bytes of one stream, by their offset in it. Several workers read at once. */
public interface ByteSource {
  /**
   * Reads exactly {@code length} bytes that were fed and not yet released. An engine may read a
   * byte again, so that it need not carry a long line in memory.
   *
   * @throws IOException with a message for the user, which fails this stream alone
   */
  void read(long offset, byte[] target, int from, int length) throws IOException;

  /** Nothing before {@code offset} will be read again. At the end it is {@link Long#MAX_VALUE}. */
  default void release(long offset) {}

  /** The bytes before {@code offset} have been searched. Only a long line reads them again. */
  default void passed(long offset) {}

  /** Whether more bytes may be long in coming, as from a pipe: an engine must not wait for them. */
  default boolean isLive() {
    return false;
  }

  /** At the stream's end: why it ends too early, if it does. Its results still count. */
  default @Nullable IOException damage() {
    return null;
  }
}
