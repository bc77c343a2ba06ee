package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.vendor.Span;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The life of a search, whatever the order of its events. It closes itself at the end, and on
 * failure.
 */
abstract class Cursor<T> implements Results<T> {
  private static final long RUNNING = -1;

  final Cleanups cleanups = new Cleanups();
  final Dispatcher dispatcher;
  RecordReader reader = new RecordReader();
  Runnable beforeWaiting = () -> {};
  private final long startNanos = System.nanoTime();
  private long searchedBytes;
  private volatile Map<String, Long> counts = Map.of();
  private volatile boolean closed;
  private volatile @Nullable DriveException fatal;
  private volatile long wallNanos = RUNNING;

  /** {@code session} runs its actions when it closes. */
  Cursor(Connection connection, ProgramImage program, Cleanups session) {
    dispatcher = new Dispatcher(connection, program, cleanups);
    Runnable abort = () -> end(new DriveException(Session.CLOSED));
    cleanups.add(() -> session.remove(abort));
    session.add(abort);
  }

  abstract Event advance() throws IOException;

  /** The one that the event belongs to. */
  abstract OpenInput<T> input();

  @Override
  public final Event next() throws DriveException {
    if (!closed) {
      try {
        Event event = advance();
        if (event == Event.DONE) {
          close();
        }
        // A close from another thread can end a stream early, which must not pass for its end.
        if (!closed) {
          return event;
        }
      } catch (IOException e) {
        end(explain(e));
      } catch (RuntimeException | Error e) {
        if (!closed) {
          close();
          throw e;
        }
      }
    }
    DriveException failure = fatal;
    if (failure != null) {
      throw failure;
    }
    return Event.DONE;
  }

  @Override
  public final void beforeWaiting(Runnable action) {
    beforeWaiting = action;
  }

  @Override
  public final void onNotice(Consumer<String> listener) {
    dispatcher.onNotice(listener);
  }

  @Override
  public final int inputId() {
    return input().streamId;
  }

  @Override
  public final T tag() {
    return input().input.tag();
  }

  @Override
  public final int type() {
    return reader.type();
  }

  @Override
  public final PayloadReader payload() {
    return reader.payload();
  }

  @Override
  public final long searchedBytes() {
    return searchedBytes;
  }

  @Override
  public final IOException failure() {
    IOException failure = input().failure;
    if (failure == null) {
      throw new IllegalStateException("the input has not failed");
    }
    return failure;
  }

  @Override
  public final boolean isDamaged() {
    return input().damaged;
  }

  @Override
  public final void shareWork(String reason) throws DriveException {
    dispatcher.shareWork(reason);
  }

  @Override
  public final void count(String name, long total) {
    Map<String, Long> changed = new LinkedHashMap<>(counts);
    changed.put(name, total);
    counts = Collections.unmodifiableMap(changed);
  }

  @Override
  public final Stats stats() {
    long wall = wallNanos;
    return dispatcher.stats(counts, wall == RUNNING ? System.nanoTime() - startNanos : wall);
  }

  @Override
  public final List<Span> timeline() {
    return dispatcher.timeline();
  }

  @Override
  public final void close() {
    end(null);
  }

  /** Reads the record in hand, which ends this input. */
  final Event lastOf(OpenInput<T> input) throws MalformedResultException {
    PayloadReader payload = reader.payload();
    input.damaged = reader.type() == RecordType.DAMAGED;
    if (reader.type() == RecordType.END || input.damaged) {
      searchedBytes = payload.number();
    } else if (reader.type() != RecordType.FAILED) {
      throw new MalformedResultException("unknown record type " + reader.type());
    }
    if (reader.type() == RecordType.END) {
      return Event.END;
    }
    input.failure = new DriveException(new String(payload.rest(), UTF_8));
    return Event.FAILED;
  }

  static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
  }

  /** The first call decides how the search ended. */
  private void end(@Nullable DriveException failure) {
    synchronized (this) {
      if (closed) {
        return;
      }
      fatal = failure;
      wallNanos = System.nanoTime() - startNanos;
      closed = true;
    }
    cleanups.runAll();
  }

  private static DriveException explain(IOException failure) {
    if (failure instanceof DriveException explained) {
      return explained;
    }
    if (failure instanceof InterruptedIOException) {
      return new DriveException("the search was interrupted", failure);
    }
    String message = Failures.reason(failure);
    if (failure instanceof StatusException refusal && refusal.status() != Status.LINK_LOST) {
      Throwable fault = failure.getCause();
      message = "the drive failed the search: " + message + (fault == null ? "" : ": " + fault);
    }
    return new DriveException(message, failure);
  }
}
