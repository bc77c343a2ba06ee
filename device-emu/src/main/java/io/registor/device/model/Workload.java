package io.registor.device.model;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Requests in the order of their arrival. */
public interface Workload extends Closeable {
  /**
   * One request.
   *
   * @param line where its trace has it
   * @param atNanos the earliest time for it, from the start
   * @param timed whether it arrives then and may have to wait, or is made when the queue has room
   */
  record Arrival(long line, long atNanos, boolean timed, BlockRequest request) {}

  /** Returns null at the end. */
  @Nullable Arrival next() throws IOException;
}
