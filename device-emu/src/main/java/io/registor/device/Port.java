package io.registor.device;

import io.registor.protocol.nvme.Command;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * One host's way into the drive: an NVMe controller. Only it can reach its searches. Thread-safe.
 */
public final class Port implements AutoCloseable {
  private static final int KEEP_SECONDS = 120;

  private final Drive drive;

  /** Whether other hosts may share the drive. */
  final boolean remote;

  // The controller's thread owns these.
  Holdings holdings = new Holdings(this);
  boolean closed;

  Port(Drive drive, boolean remote) {
    this.drive = drive;
    this.remote = remote;
  }

  /**
   * Runs an I/O command. The drive reads or fills {@code data} until it completes. A search's
   * commands start in order, on the controller's thread; any other runs on the caller's.
   */
  public void submit(Command command, byte[] data, Completer completer) {
    Request request = new Request(this, command, data, completer);
    if (command.opcode() >= Command.FIRST_VENDOR_OPCODE) {
      drive.enqueue(Drive.Step.IO, request);
    } else {
      drive.runHere(request);
    }
  }

  /** Its host has gone without a word. Searches that it asked to have kept wait for it, paused. */
  public void lose() {
    enqueue(Drive.Step.LOSE_PORT);
  }

  /** Ends its searches. */
  @Override
  public void close() {
    enqueue(Drive.Step.CLOSE_PORT);
  }

  void closeLater() {
    CompletableFuture.delayedExecutor(KEEP_SECONDS, TimeUnit.SECONDS).execute(this::close);
  }

  private void enqueue(Drive.Step step) {
    drive.enqueue(step, new Request(this, Command.of(0), Request.NO_DATA, (_, _, _) -> {}));
  }
}
