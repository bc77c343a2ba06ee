package io.registor.host.internal.transport;

import io.registor.layout.linux.NvmeDisk;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Passthrough ioctls. Each command is done when it has been submitted, so they start in order. */
final class KernelQueue implements CommandQueue {
  private final @Nullable NvmeDisk disk;
  private final boolean admin;
  private final AtomicLong commandCount = new AtomicLong();
  private final AtomicLong bytesToHost = new AtomicLong();

  /** Without a disk every command fails. */
  KernelQueue(@Nullable NvmeDisk disk, boolean admin) {
    this.disk = disk;
    this.admin = admin;
  }

  @Override
  public Reply submit(Command command, byte[] data) {
    if (disk == null) {
      return new Done(0, new StatusException(Status.LINK_LOST, KernelTransport.NO_DRIVE, null));
    }
    commandCount.incrementAndGet();
    try {
      NvmeDisk.Outcome outcome = disk.execute(admin, command.bytes(), data);
      Status status = Status.of(outcome.status());
      boolean success = status == Status.SUCCESS;
      bytesToHost.addAndGet(
          Completion.BYTES + (success && command.movesDataToHost() ? data.length : 0L));
      return new Done(outcome.result(), success ? null : new StatusException(status));
    } catch (IOException e) {
      return new Done(
          0, new StatusException(Status.LINK_LOST, "passthrough failed: " + e.getMessage(), null));
    }
  }

  @Override
  public long commandCount() {
    return commandCount.get();
  }

  @Override
  public long bytesToHost() {
    return bytesToHost.get();
  }

  private record Done(int result, @Nullable StatusException failure) implements Reply {
    @Override
    public boolean isDone() {
      return true;
    }

    @Override
    public int await() throws StatusException {
      if (failure != null) {
        throw failure;
      }
      return result;
    }
  }
}
