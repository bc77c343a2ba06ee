package io.registor.engine;

import org.jspecify.annotations.Nullable;

/** Consecutive bytes of one stream. The engine owns them from scan to commit, and may edit them. */
public final class Slice {
  /** The array has this many bytes of no meaning after the data, so that wide loads stay inside. */
  public static final int PADDING_BYTES = 512;

  private byte[] bytes = new byte[PADDING_BYTES];
  private long offset;
  private int length;
  private boolean last;
  private @Nullable Object knowledge;

  /** Makes room for other bytes, which the caller then fills in. */
  public void reset(long offset, int length, boolean last) {
    if (bytes.length < length + PADDING_BYTES) {
      bytes = new byte[Math.max(length, 2 * (bytes.length - PADDING_BYTES)) + PADDING_BYTES];
    }
    this.offset = offset;
    this.length = length;
    this.last = last;
    this.knowledge = null;
  }

  /** The data, from index 0. */
  public byte[] bytes() {
    return bytes;
  }

  /** Where the data starts in its stream. */
  public long offset() {
    return offset;
  }

  public int length() {
    return length;
  }

  public long end() {
    return offset + length;
  }

  /** Whether the stream is known to end here. If not, an empty last slice may follow. */
  public boolean isLast() {
    return last;
  }

  /** {@link Engine#knowledge} as of some earlier slice, if any. A commit must check it. */
  public @Nullable Object knowledge() {
    return knowledge;
  }

  public void inform(@Nullable Object known) {
    knowledge = known;
  }
}
