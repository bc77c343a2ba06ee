package io.registor.device.media;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Reads and writes at positions, from any thread. An interrupt would close a {@code FileChannel}
 * for all its users. So this is an asynchronous channel, whose work is done on the calling thread.
 */
final class PositionalFile implements Closeable {
  private final AsynchronousFileChannel channel;

  PositionalFile(Path path, boolean writable) throws IOException {
    channel =
        AsynchronousFileChannel.open(
            path,
            writable
                ? Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE)
                : Set.of(StandardOpenOption.READ),
            new CallingThread());
  }

  long size() throws IOException {
    return channel.size();
  }

  /** Returns how much there was before the file's end. */
  int read(long position, byte[] target, int from, int length) throws IOException {
    return Staging.read(
        (buffer, at) -> result(channel.read(buffer, at)), position, target, from, length);
  }

  void write(long position, byte[] source, int length) throws IOException {
    for (int done = 0; done < length; ) {
      done += result(channel.write(ByteBuffer.wrap(source, done, length - done), position + done));
    }
  }

  void sync() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static int result(Future<Integer> done) throws IOException {
    try {
      return done.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException("a finished transfer was waited for", e);
    }
  }

  private static final class CallingThread extends AbstractExecutorService {
    @Override
    public void execute(Runnable transfer) {
      transfer.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
