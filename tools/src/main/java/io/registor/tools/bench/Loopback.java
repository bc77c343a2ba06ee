package io.registor.tools.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Small servers on loopback, each connection on its own thread: a file's sender, and slow links.
 */
final class Loopback implements AutoCloseable {
  private static final int BUFFER_BYTES = 256 << 10;

  private interface Service {
    void serve(SocketChannel client) throws IOException;
  }

  /**
   * Holds a stream to a rate. Time that it left unused is lost, but for what a sleep may overrun.
   */
  private static final class Throttle implements IntConsumer {
    private static final long SLACK_NANOS = 1_000_000;
    private final double nanosPerByte;
    private long freeAt = System.nanoTime();

    Throttle(double bytesPerSecond) {
      nanosPerByte = 1e9 / bytesPerSecond;
    }

    @Override
    public void accept(int bytes) {
      long due;
      synchronized (this) {
        freeAt =
            Math.max(freeAt, System.nanoTime() - SLACK_NANOS) + Math.round(bytes * nanosPerByte);
        due = freeAt;
      }
      LockSupport.parkNanos(due - System.nanoTime());
    }
  }

  private final ServerSocketChannel listener = ServerSocketChannel.open().bind(address(0));

  private Loopback(Service service) throws IOException {
    inBackground(
        () -> {
          while (true) {
            SocketChannel client =
                listener.accept().setOption(StandardSocketOptions.TCP_NODELAY, true);
            inBackground(
                () -> {
                  try (client) {
                    service.serve(client);
                  }
                  return null;
                });
          }
        });
  }

  /** Sends the file to whoever connects, by plain reads and writes. */
  static Loopback sending(Path file) throws IOException {
    return new Loopback(
        client -> {
          try (FileChannel channel = FileChannel.open(file)) {
            copy(channel, client, _ -> {});
          }
        });
  }

  /** Relays to a port. All connections share one rate in each direction. */
  static Loopback limiting(int port, double bytesPerSecond) throws IOException {
    Throttle up = new Throttle(bytesPerSecond);
    Throttle down = new Throttle(bytesPerSecond);
    return new Loopback(
        client -> {
          try (SocketChannel server = connect(port)) {
            inBackground(
                () -> {
                  try (server) {
                    return copy(client, server, up);
                  }
                });
            copy(server, client, down);
          }
        });
  }

  /** Relays to a port, half a round trip late in each direction. Connecting takes a whole one. */
  static Loopback delaying(int port, Duration roundTrip) throws IOException {
    long delayNanos = roundTrip.toNanos() / 2;
    return new Loopback(
        client -> {
          LockSupport.parkNanos(roundTrip.toNanos());
          try (SocketChannel server = connect(port)) {
            inBackground(
                () -> {
                  try (server) {
                    return delay(client, server, delayNanos);
                  }
                });
            delay(server, client, delayNanos);
          }
        });
  }

  private static long delay(SocketChannel from, SocketChannel to, long nanos) throws IOException {
    try (ExecutorService writer =
        Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().factory())) {
      ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
      long total = 0;
      while (from.read(buffer.clear()) >= 0) {
        long due = System.nanoTime() + nanos;
        ByteBuffer bytes = ByteBuffer.allocate(buffer.position()).put(buffer.flip()).flip();
        total += bytes.remaining();
        writer.execute(
            new FutureTask<>(
                () -> {
                  while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(due - System.nanoTime());
                  }
                  return to.write(bytes);
                }));
      }
      return total;
    }
  }

  static SocketChannel connect(int port) throws IOException {
    return SocketChannel.open(address(port)).setOption(StandardSocketOptions.TCP_NODELAY, true);
  }

  /** Returns the bytes copied, or only read if there is no target. */
  static long copy(
      ReadableByteChannel from, @Nullable WritableByteChannel to, IntConsumer beforeWriting)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES + 4096).alignedSlice(4096);
    long total = 0;
    while (from.read(buffer.clear()) >= 0) {
      total += buffer.flip().remaining();
      beforeWriting.accept(buffer.remaining());
      while (to != null && buffer.hasRemaining()) {
        to.write(buffer);
      }
    }
    return total;
  }

  int port() {
    return listener.socket().getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  /** The work ends, by an exception that nobody needs, when its socket is closed. */
  private static void inBackground(Callable<?> work) {
    Thread.ofPlatform().daemon().start(new FutureTask<>(work));
  }

  private static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }
}
