package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.DriveException;
import io.registor.host.Stats;
import io.registor.host.internal.files.Ext4Tree;
import io.registor.host.internal.files.FileTree;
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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns batches of records into events. It closes itself at the end, and on failure. */
final class ResultCursor<T> implements Results<T> {
  private static final long RUNNING = -1;

  private final long startNanos = System.nanoTime();
  private RecordReader reader = new RecordReader();
  private final Cleanups cleanups = new Cleanups();
  private final Dispatcher dispatcher;
  private final @Nullable FileTree tree;
  private final Feeder<T> feeder;
  private Runnable beforeWaiting = () -> {};
  private @Nullable OpenInput<T> input;
  private boolean insideInput;
  private long recordsStreamId = -1;
  private long searchedBytes;
  private volatile Map<String, Long> counts = Map.of();
  private volatile boolean closed;
  private volatile @Nullable DriveException fatal;
  private volatile long wallNanos = RUNNING;

  /** {@code session} runs its actions when it closes. */
  ResultCursor(Connection connection, ProgramImage program, Cleanups session) {
    dispatcher = new Dispatcher(connection, program, cleanups);
    tree = connection.transport().locatesLocalFiles() ? null : Ext4Tree.in(dispatcher.blocks());
    feeder = new Feeder<>(connection, dispatcher, tree, cleanups);
    Runnable abort = () -> end(new DriveException(Session.CLOSED));
    cleanups.add(() -> session.remove(abort));
    session.add(abort);
  }

  /** The drive's own files, if it has any. What is read of them counts as this search's traffic. */
  @Nullable FileTree tree() {
    return tree;
  }

  /** Sets the inputs, before the first event. */
  Results<T> over(Iterator<? extends Input<T>> inputs) {
    feeder.setInputs(inputs);
    return this;
  }

  @Override
  public Event next() throws DriveException {
    if (!closed) {
      try {
        Event event = insideInput ? nextOfInput() : beginInput();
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
  public void beforeWaiting(Runnable action) {
    beforeWaiting = action;
  }

  @Override
  public T tag() {
    return input().input.tag();
  }

  @Override
  public int type() {
    return reader.type();
  }

  @Override
  public PayloadReader payload() {
    return reader.payload();
  }

  @Override
  public long searchedBytes() {
    return searchedBytes;
  }

  @Override
  public IOException failure() {
    IOException failure = input().failure;
    if (failure == null) {
      throw new IllegalStateException("the input has not failed");
    }
    return failure;
  }

  @Override
  public void moveToHost(String reason) {
    feeder.moveToHost(reason);
  }

  @Override
  public void shareWork(String reason) throws DriveException {
    dispatcher.shareWork(reason);
  }

  @Override
  public void count(String name, long total) {
    Map<String, Long> changed = new LinkedHashMap<>(counts);
    changed.put(name, total);
    counts = Collections.unmodifiableMap(changed);
  }

  @Override
  public Stats stats() {
    long wall = wallNanos;
    return dispatcher.stats(counts, wall == RUNNING ? System.nanoTime() - startNanos : wall);
  }

  @Override
  public List<Span> timeline() {
    return dispatcher.timeline();
  }

  @Override
  public void close() {
    end(null);
  }

  private Event beginInput() throws IOException {
    checkInterrupt();
    input = feeder.nextInput(beforeWaiting);
    if (input == null) {
      close();
      return Event.DONE;
    }
    insideInput = true;
    return Event.BEGIN;
  }

  private Event nextOfInput() throws IOException {
    OpenInput<T> current = input();
    if (current.failure != null) {
      return finishInput(Event.FAILED);
    }
    readRecordOf(current);
    if (reader.type() == RecordType.DECLINED) {
      feeder.startOverOnHost(Status.of((int) reader.payload().number()).description());
      reader = new RecordReader();
      readRecordOf(current);
    }
    if (current.loss != null) {
      while (reader.type() >= RecordType.FIRST_OF_KIND) {
        readRecordOf(current);
      }
      current.failure = current.loss;
      return finishInput(Event.FAILED);
    }
    return reader.type() >= RecordType.FIRST_OF_KIND ? Event.RECORD : lastOfInput(current);
  }

  private void readRecordOf(OpenInput<T> current) throws IOException {
    readRecord();
    while (reader.type() == RecordType.STREAM) {
      recordsStreamId = reader.payload().number();
      readRecord();
    }
    if (recordsStreamId != current.streamId) {
      throw new MalformedResultException("a stream's records are out of order");
    }
  }

  private Event lastOfInput(OpenInput<T> current) throws MalformedResultException {
    PayloadReader payload = reader.payload();
    if (reader.type() == RecordType.END) {
      searchedBytes = payload.number();
      return finishInput(Event.END);
    }
    if (reader.type() != RecordType.FAILED) {
      throw new MalformedResultException("unknown record type " + reader.type());
    }
    String cause = new String(payload.bytes(), payload.position(), payload.remaining(), UTF_8);
    current.failure = new DriveException(cause);
    return finishInput(Event.FAILED);
  }

  private void readRecord() throws IOException {
    while (!reader.next()) {
      checkInterrupt();
      reader.append(feeder.nextBatch(beforeWaiting));
    }
  }

  private Event finishInput(Event event) {
    feeder.finishInput();
    insideInput = false;
    return event;
  }

  private OpenInput<T> input() {
    if (input == null) {
      throw new IllegalStateException("the cursor is at no input");
    }
    return input;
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

  private static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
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
