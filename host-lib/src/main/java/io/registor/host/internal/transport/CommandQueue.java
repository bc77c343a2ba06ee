package io.registor.host.internal.transport;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.StatusException;

/** Carries commands to a drive, which starts them in order. Thread-safe. */
public interface CommandQueue {
  /** For a command that moves no data. */
  byte[] NO_DATA = new byte[0];

  /** The completion of a command, to come. */
  interface Reply {
    boolean isDone();

    /** Returns the result dword. A command's work is bounded, so an interrupt does not end this. */
    int await() throws StatusException;
  }

  /**
   * Sends a command, first waiting for room if the queue is full. {@code data} is all sent or all
   * filled, as the opcode says, and belongs to the queue until the reply is done.
   */
  Reply submit(Command command, byte[] data);

  /**
   * A count of the replies so far, for {@link #awaitReply}. Only a queue across a network has one.
   */
  default long replyCount() {
    throw new UnsupportedOperationException();
  }

  /** Waits until more than so many replies have come. */
  default void awaitReply(long seen) {
    throw new UnsupportedOperationException();
  }

  long commandCount();

  /** Data and completions that have crossed the link towards the host. */
  long bytesToHost();
}
