package io.registor.device;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;

/** A command that the controller has taken, and owes exactly one completion. */
final class Request {
  static final byte[] NO_DATA = new byte[0];

  private final QueuePair queue;
  private final Command command;
  private final byte[] data;
  private boolean completed;

  Request(QueuePair queue, Command command, byte[] data) {
    this.queue = queue;
    this.command = command;
    this.data = data;
  }

  boolean isAdmin() {
    return queue.isAdmin();
  }

  Command command() {
    return command;
  }

  byte[] data() {
    return data;
  }

  void succeed(int result) {
    complete(Status.SUCCESS, result);
  }

  void fail(Status status) {
    complete(status, 0);
  }

  void crash(Throwable cause) {
    queue.noteFault(cause);
    fail(Status.INTERNAL_ERROR);
  }

  private synchronized void complete(Status status, int result) {
    if (!completed) {
      completed = true;
      queue.complete(command.id(), status, result);
    }
  }
}
