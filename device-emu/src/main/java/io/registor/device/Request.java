package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import org.jspecify.annotations.Nullable;

/** A command that the drive has taken, and owes exactly one completion. */
final class Request {
  static final byte[] NO_DATA = new byte[0];

  private final Port port;
  private final Command command;
  private final byte[] data;
  private final Completer completer;
  private boolean completed;

  Request(Port port, Command command, byte[] data, Completer completer) {
    this.port = port;
    this.command = command;
    this.data = data;
    this.completer = completer;
  }

  Port port() {
    return port;
  }

  boolean mayBeRepeated() {
    return port.holdings.allowsRepeats();
  }

  Command command() {
    return command;
  }

  byte[] data() {
    return data;
  }

  void checkTransfer() throws StatusException {
    require(!command.hasUnsupportedFlags(), Status.INVALID_FIELD);
    require(data.length <= Identify.MAX_TRANSFER_BYTES, Status.INVALID_FIELD);
    require(command.dataBytes() == data.length, Status.INVALID_DATA_LENGTH);
    require(command.movesData() || data.length == 0, Status.INVALID_DATA_LENGTH);
  }

  void succeed(int result) {
    complete(Status.SUCCESS, result, null);
  }

  void fail(Status status) {
    complete(status, 0, null);
  }

  void crash(Throwable cause) {
    complete(Status.INTERNAL_ERROR, 0, cause);
  }

  private synchronized void complete(Status status, int result, @Nullable Throwable fault) {
    if (!completed) {
      completed = true;
      completer.complete(status, result, fault);
    }
  }
}
