package io.registor.engine.runtime;

/**
 * Receives one feed's results. Calls come from worker threads, one at a time and in order across
 * all feeds of a job. They must not block.
 */
public interface FeedListener {
  /** The result buffer overflowed: here is its content, and more will come. */
  void overflowed(byte[] records);

  /** Before {@link #completed}, if so many of the consumed bytes were unpacked to so much text. */
  default void unpacked(long packedBytes, long textBytes) {}

  /**
   * The feed is done.
   *
   * @param records the rest of its results, perhaps none
   * @param searchedBytes for each range, how much of it was consumed: less after an early stop
   */
  void completed(byte[] records, long[] searchedBytes);

  /** A bug or a lack of memory ended the whole job. Every unfinished feed is told. */
  void crashed(Throwable cause);
}
