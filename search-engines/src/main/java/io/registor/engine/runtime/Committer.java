package io.registor.engine.runtime;

import static java.util.Objects.requireNonNullElse;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Engine.Progress;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Commits one job's slices in order and frames the results. One thread uses it at a time. */
final class Committer<S, P> {
  private static final int MAX_MESSAGE_BYTES = 1024;

  private final Engine<S, P> engine;
  private final RecordWriter out;
  private final CancellableSource source = new CancellableSource();
  private @Nullable Stream<S> taggedStream;
  private @Nullable S lastBegun;
  private volatile boolean cancelled;

  Committer(Engine<S, P> engine, int resultBufferBytes) {
    this.engine = engine;
    this.out = new RecordWriter(resultBufferBytes);
  }

  /** Is done, or must be called again as {@link Progress} says. It never stops. */
  Progress commit(Task<S, P> task, Engine.Worker<S, P> worker) {
    Stream<S> stream = task.stream;
    if (stream == null || stream.done) {
      return Progress.DONE;
    }
    if (!stream.equals(taggedStream)) {
      out.begin(RecordType.STREAM).number(Integer.toUnsignedLong(stream.id)).end();
      taggedStream = stream;
    }
    if (!stream.begun && lastBegun != null) {
      engine.inherit(stream.state, lastBegun);
    }
    lastBegun = stream.begun ? lastBegun : stream.state;
    stream.begun = true;
    source.target = task.source();
    try {
      Progress progress = advance(task, stream, worker);
      if (progress != Progress.DONE) {
        return progress;
      }
    } catch (IOException failure) {
      if (failure instanceof StatusException refusal && refusal.status().callsForFallback()) {
        out.begin(RecordType.DECLINED).number(refusal.status().code()).end();
        stream.done = true;
        return Progress.DONE;
      }
      // An engine may well complain of text that damage has cut short.
      out.begin(RecordType.FAILED);
      writeCause(requireNonNullElse(damage(task), failure));
      out.end();
      stream.done = true;
    }

    task.feed.searchedBytes[task.rangeIndex] += task.slice.length();
    return Progress.DONE;
  }

  private Progress advance(Task<S, P> task, Stream<S> stream, Engine.Worker<S, P> worker)
      throws IOException {
    if (task.failure != null) {
      throw task.failure;
    }
    if (task.stage == Task.Stage.COMMITTING) {
      Progress progress = worker.commit(stream.state, task.slice, task.partial, source, out);
      if (progress == Progress.PAUSED || progress == Progress.PENDING) {
        return progress;
      }
      if (progress == Progress.DONE && !task.slice.isLast()) {
        stream.knowledge = engine.knowledge(stream.state);
        task.source().passed(task.slice.end());
        source.release(Math.min(engine.retainedFrom(stream.state), task.slice.end()));
        return Progress.DONE;
      }
      task.stage = Task.Stage.FINISHING;
      task.stopped = progress == Progress.STOPPED;
    }
    Progress progress = worker.finish(stream.state, source, out);
    if (progress == Progress.PAUSED || progress == Progress.PENDING) {
      return progress;
    }
    IOException damage = damage(task);
    out.begin(damage == null ? RecordType.END : RecordType.DAMAGED).number(task.slice.end());
    if (damage != null) {
      writeCause(damage);
    }
    out.end();
    stream.done = true;
    return Progress.DONE;
  }

  private void writeCause(IOException failure) {
    byte[] cause = String.valueOf(failure.getMessage()).getBytes(StandardCharsets.UTF_8);
    out.bytes(cause, 0, Math.min(cause.length, MAX_MESSAGE_BYTES));
  }

  private static @Nullable IOException damage(Task<?, ?> task) {
    return task.slice.isLast() && !task.stopped ? task.source().damage() : null;
  }

  boolean isFull() {
    return out.isFull();
  }

  /** Takes the results so far. Each feed's results name their stream afresh. */
  byte[] take(boolean endsFeed) {
    if (endsFeed) {
      taggedStream = null;
    }
    return out.take();
  }

  /** Any thread may call this. */
  void cancel() {
    cancelled = true;
  }

  /** A commit that reads a huge line again learns here that nobody waits for it any more. */
  private final class CancellableSource implements ByteSource {
    private ByteSource target = this;

    @Override
    public void read(long offset, byte[] bytes, int from, int length) throws IOException {
      if (cancelled) {
        throw new IOException("the search was cancelled");
      }
      target.read(offset, bytes, from, length);
    }

    @Override
    public void release(long offset) {
      target.release(offset);
    }

    @Override
    public @Nullable IOException damage() {
      return target.damage();
    }

    @Override
    public boolean isLive() {
      return target.isLive();
    }
  }
}
