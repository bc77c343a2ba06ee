package io.registor.device.tcp;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;
import org.jspecify.annotations.Nullable;

/** A command on a connection, from its capsule to its response. */
final class Exchange {
  final Link link;
  final Command command;

  /** What came with it, or is to be filled for the host. */
  byte[] data = new byte[0];

  /** Where its data's bytes are counted, if they are. */
  @Nullable Budget budget;

  Exchange(Link link, Command command) {
    this.link = link;
    this.command = command;
  }

  void succeed(long result) {
    complete(Status.SUCCESS, result);
  }

  /** Once, from any thread. It never waits. */
  void complete(Status status, long result) {
    link.respond(this, status, result);
  }
}
