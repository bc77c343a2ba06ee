package io.registor.host.internal.transport;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.StatusException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One search's share of a link, with its own counts. */
final class TcpQueue implements CommandQueue {
  /**
   * Room for the most feeds and a fetch behind each; and so that one search leaves room for others.
   */
  private static final int DEPTH = 160;

  private static final int UNBOUND = Integer.MAX_VALUE;

  /** A command until its answer, over however many connections. */
  final class Pending implements Reply {
    final Command command;
    final byte[] data;
    private boolean done;
    private int result;
    private @Nullable StatusException failure;

    private Pending(Command command, byte[] data) {
      this.command = command;
      this.data = data;
    }

    @Override
    public boolean isDone() {
      synchronized (TcpQueue.this) {
        return done;
      }
    }

    @Override
    public int await() throws StatusException {
      waitUntil(() -> done);
      if (failure != null) {
        throw failure;
      }
      return result;
    }

    /** Whether its queue may have state in the drive from before this era of the link. */
    boolean predates(int linkEra) {
      return era < linkEra;
    }

    void bind(int linkEra) {
      era = Math.min(era, linkEra);
    }

    void count(long wireBytes) {
      bytesToHost.addAndGet(wireBytes);
    }

    void succeed(int value) {
      end(value, null);
    }

    void fail(StatusException cause) {
      end(0, cause);
    }

    private void end(int value, @Nullable StatusException cause) {
      synchronized (TcpQueue.this) {
        result = value;
        failure = cause;
        done = true;
        replyCount++;
        TcpQueue.this.notifyAll();
      }
    }
  }

  private final TcpLink link;
  private final AtomicLong bytesToHost = new AtomicLong();
  private long commandCount;
  private long replyCount;

  /** The link's lock guards this. */
  private int era = UNBOUND;

  TcpQueue(TcpLink link) {
    this.link = link;
  }

  @Override
  public Reply submit(Command command, byte[] data) {
    synchronized (this) {
      waitUntil(() -> commandCount - replyCount < DEPTH);
      commandCount++;
    }
    Pending pending = new Pending(command, data);
    link.submit(pending);
    return pending;
  }

  @Override
  public synchronized long replyCount() {
    return replyCount;
  }

  @Override
  public void awaitReply(long seen) {
    waitUntil(() -> replyCount > seen);
  }

  @Override
  public synchronized long commandCount() {
    return commandCount;
  }

  @Override
  public long bytesToHost() {
    return bytesToHost.get();
  }

  private synchronized void waitUntil(BooleanSupplier condition) {
    boolean interrupted = false;
    while (!condition.getAsBoolean()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
