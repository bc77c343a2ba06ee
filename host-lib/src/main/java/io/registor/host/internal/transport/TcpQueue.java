package io.registor.host.internal.transport;

import io.registor.protocol.nvme.Command;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** One search's share of a connection, with its own counts. */
final class TcpQueue implements CommandQueue {
  /** So that one search leaves room for others. */
  private static final int DEPTH = 64;

  private final TcpConnection connection;
  private final Semaphore places = new Semaphore(DEPTH);
  private final AtomicLong commandCount = new AtomicLong();
  private final AtomicLong bytesToHost = new AtomicLong();

  TcpQueue(TcpConnection connection) {
    this.connection = connection;
  }

  @Override
  public Reply submit(Command command, byte[] data) {
    places.acquireUninterruptibly();
    commandCount.incrementAndGet();
    return connection.submit(
        new TcpConnection.Call(
            command,
            data,
            bytes -> {
              bytesToHost.addAndGet(bytes);
              places.release();
            }));
  }

  @Override
  public long commandCount() {
    return commandCount.get();
  }

  @Override
  public long bytesToHost() {
    return bytesToHost.get();
  }
}
