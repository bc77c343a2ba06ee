package io.registor.host.internal.transport;

import io.registor.device.QueuePair;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of a queue pair. It has no thread: whoever waits for a reply takes in all
 * completions, and counts the bytes that came with them.
 */
final class EmbeddedQueue implements CommandQueue {
  private static final long ALL_IDS = -1L >>> (Long.SIZE - QueuePair.DEPTH);

  private final QueuePair pair;
  private final Completion completion = new Completion();
  private final @Nullable Pending[] byId = new Pending[QueuePair.DEPTH];
  private long freeIds = ALL_IDS;
  private long commandCount;
  private long bytesToHost;

  EmbeddedQueue(QueuePair pair) {
    this.pair = pair;
  }

  @Override
  public Reply submit(Command command, byte[] data) {
    Pending pending = new Pending(command.movesDataToHost() ? data.length : 0);
    awaitUntil(() -> trySubmit(command, data, pending));
    return pending;
  }

  @Override
  public synchronized long commandCount() {
    return commandCount;
  }

  @Override
  public synchronized long bytesToHost() {
    receive();
    return bytesToHost;
  }

  private boolean trySubmit(Command command, byte[] data, Pending pending) {
    if (freeIds == 0) {
      return false;
    }
    int id = Long.numberOfTrailingZeros(freeIds);
    freeIds &= ~(1L << id);
    byId[id] = pending;
    commandCount++;
    pair.submit(command.address(id, data.length), data);
    return true;
  }

  /** Tries {@code step}, with the lock held, after each completion. */
  private void awaitUntil(BooleanSupplier step) {
    boolean interrupted = false;
    while (true) {
      long seen;
      synchronized (this) {
        receive();
        if (step.getAsBoolean()) {
          break;
        }
        seen = pair.polledCount();
      }
      try {
        pair.awaitMoreThan(seen);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void receive() {
    while (pair.poll(completion)) {
      int id = completion.commandId();
      Pending pending = byId[id];
      if (pending == null) {
        throw new IllegalStateException("a completion for command " + id + ", which is not open");
      }
      byId[id] = null;
      freeIds |= 1L << id;
      pending.result = completion.result();
      pending.status = completion.status();
      bytesToHost += Completion.BYTES + (pending.status == Status.SUCCESS ? pending.dataBytes : 0);
    }
  }

  private final class Pending implements Reply {
    /** What a success brings to the host. */
    final int dataBytes;

    @Nullable Status status;
    int result;

    Pending(int dataBytes) {
      this.dataBytes = dataBytes;
    }

    @Override
    public boolean isDone() {
      synchronized (EmbeddedQueue.this) {
        receive();
        return status != null;
      }
    }

    @Override
    public int await() throws StatusException {
      awaitUntil(() -> status != null);
      if (status != null && status != Status.SUCCESS) {
        throw new StatusException(status, status == Status.INTERNAL_ERROR ? pair.fault() : null);
      }
      return result;
    }
  }
}
