package io.registor.engine.runtime;

import static java.util.Objects.requireNonNull;

import io.registor.engine.Engine;
import io.registor.engine.Slice;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Schedules one search: any thread may scan the next slice, and one at a time commits the oldest.
 * The runtime's lock guards every field but {@link #committer}, which goes with {@link
 * #committing}.
 */
final class RunningJob<S, P> implements Scheduled {
  private final SearchRuntime runtime;
  private final Engine<S, P> engine;
  private final int sliceBytes;
  private final int window;
  private final long maxHeldBytes;
  private final StreamTable<S> streams;
  private final Committer<S, P> committer;

  private final ArrayDeque<Feed<S>> unfinishedFeeds = new ArrayDeque<>();
  private final ArrayDeque<Feed<S>> uncutFeeds = new ArrayDeque<>();
  private final ArrayDeque<Task<S, P>> inFlight = new ArrayDeque<>();

  // Stacks: what was used last is the likeliest to be in this core's cache.
  private final ArrayDeque<Task<S, P>> spareTasks = new ArrayDeque<>();
  private final ArrayDeque<Engine.Worker<S, P>> spareWorkers = new ArrayDeque<>();

  private long heldBytes;
  private boolean committing;
  private boolean paused;
  private boolean ended;
  private @Nullable Throwable crash;

  RunningJob(
      SearchRuntime runtime, Engine<S, P> engine, int sliceBytes, int resultBytes, int window) {
    this.runtime = runtime;
    this.engine = engine;
    this.sliceBytes = sliceBytes;
    this.window = window;
    this.maxHeldBytes = 2L * resultBytes;
    this.streams = new StreamTable<>(engine);
    this.committer = new Committer<>(engine, resultBytes);
  }

  @Override
  public void feed(List<StreamRange> ranges, FeedListener listener) {
    Throwable cause;
    synchronized (runtime.lock) {
      cause = crash;
      if (!ended) {
        Feed<S> feed = new Feed<>(List.copyOf(ranges), streams.admit(ranges), listener);
        unfinishedFeeds.add(feed);
        uncutFeeds.add(feed);
        wakeIfReady();
      }
    }
    if (cause != null) {
      listener.crashed(cause);
    }
  }

  @Override
  public void release(int resultBytes) {
    synchronized (runtime.lock) {
      heldBytes -= resultBytes;
      wakeIfReady();
    }
  }

  @Override
  public void pause(boolean value) {
    synchronized (runtime.lock) {
      paused = value;
      wakeIfReady();
    }
  }

  @Override
  public void cancel() {
    synchronized (runtime.lock) {
      ended = true;
      committer.cancel();
      Task<S, P> oldest = inFlight.peek();
      if (oldest != null && oldest.stream != null) {
        engine.abandon(oldest.stream.state);
      }
      runtime.remove(this);
      unfinishedFeeds.clear();
      uncutFeeds.clear();
      inFlight.clear();
      spareTasks.clear();
      spareWorkers.clear();
    }
  }

  @Override
  public boolean hasStep() {
    return !paused && (canCommit() || canScan());
  }

  @Override
  public @Nullable Runnable takeStep() {
    if (!hasStep()) {
      return null;
    }
    Engine.Worker<S, P> worker = spareWorkers.poll();
    Task<S, P> task = canCommit() ? beginCommit() : cutSlice();
    return () -> run(task, worker);
  }

  private boolean canCommit() {
    Task<S, P> oldest = inFlight.peek();
    return !committing
        && oldest != null
        && oldest.stage != Task.Stage.SCANNING
        && heldBytes < maxHeldBytes;
  }

  private boolean canScan() {
    return !uncutFeeds.isEmpty()
        && inFlight.size() < window
        && !(engine.learnsFromFirstSlice() && uncutFeeds.getFirst().awaitsHead());
  }

  private void wakeIfReady() {
    if (hasStep()) {
      runtime.wake();
    }
  }

  private Task<S, P> beginCommit() {
    committing = true;
    return inFlight.getFirst();
  }

  private Task<S, P> cutSlice() {
    Feed<S> feed = uncutFeeds.getFirst();
    Task<S, P> task = spareTask(feed);
    task.scanner = Thread.currentThread();
    feed.cut(task, sliceBytes);
    if (task.endsFeed) {
      uncutFeeds.removeFirst();
    }
    inFlight.add(task);
    return task;
  }

  /** One that this thread scanned last is in its core's cache, and in no other's. */
  private Task<S, P> spareTask(Feed<S> feed) {
    for (Iterator<Task<S, P>> spare = spareTasks.iterator(); spare.hasNext(); ) {
      Task<S, P> task = spare.next();
      if (Thread.currentThread().equals(task.scanner)) {
        spare.remove();
        return task;
      }
    }
    return spareTasks.size() + inFlight.size() < window
        ? new Task<>(engine.newPartial(), feed)
        : spareTasks.removeLast();
  }

  private void run(Task<S, P> task, Engine.@Nullable Worker<S, P> spare) {
    try {
      int busyThreads = Math.min(runtime.threadCount(), window);
      Engine.Worker<S, P> worker =
          spare != null ? spare : engine.newWorker(runtime.cacheShareBytes(busyThreads));
      if (task.stage == Task.Stage.SCANNING) {
        scan(task, worker);
        synchronized (runtime.lock) {
          task.stage = Task.Stage.COMMITTING;
          spareWorkers.push(worker);
        }
      } else {
        commit(task, worker);
      }
    } catch (RuntimeException | Error cause) {
      crash(cause);
    }
  }

  private void scan(Task<S, P> task, Engine.Worker<S, P> worker) {
    Stream<S> stream = task.stream;
    if (stream == null || stream.done) {
      return;
    }
    Slice slice = task.slice;
    try {
      if (slice.length() > 0) {
        task.source().read(slice.offset(), slice.bytes(), 0, slice.length());
      }
      slice.inform(stream.knowledge);
      worker.scan(slice, task.partial);
    } catch (IOException failure) {
      task.failure = failure;
    }
  }

  private void commit(Task<S, P> task, Engine.Worker<S, P> worker) {
    Engine.Progress progress = committer.commit(task, worker);
    if (progress == Engine.Progress.PENDING) {
      // Until then the task stays in flight and the committer taken, but this thread is free.
      engine.whenReady(requireNonNull(task.stream).state, () -> resumeCommit(worker));
      return;
    }
    boolean committed = progress == Engine.Progress.DONE;
    boolean endsFeed = committed && task.endsFeed;
    byte[] records = !committed || endsFeed || committer.isFull() ? committer.take(endsFeed) : null;
    Stream<S> stream = task.stream;
    boolean releasesSource;
    synchronized (runtime.lock) {
      if (ended) {
        return;
      }
      heldBytes += records == null ? 0 : records.length;
      releasesSource = committed && stream != null && --stream.slicesInFlight == 0 && stream.done;
      if (committed && stream != null) {
        stream.headCommitted = true;
      }
      if (endsFeed) {
        unfinishedFeeds.removeFirst();
      }
    }
    if (releasesSource) {
      task.source().release(Long.MAX_VALUE);
    }
    if (records != null && endsFeed) {
      task.feed.listener.completed(records, task.feed.searchedBytes);
    } else if (records != null) {
      task.feed.listener.overflowed(records);
    }
    synchronized (runtime.lock) {
      committing = false;
      spareWorkers.push(worker);
      if (committed && !ended) {
        spareTasks.push(inFlight.removeFirst());
      }
    }
  }

  private void resumeCommit(Engine.Worker<S, P> worker) {
    synchronized (runtime.lock) {
      committing = false;
      spareWorkers.push(worker);
      wakeIfReady();
    }
  }

  private void crash(Throwable cause) {
    List<Feed<S>> feeds;
    synchronized (runtime.lock) {
      feeds = List.copyOf(unfinishedFeeds);
      crash = ended ? crash : cause;
      cancel();
    }
    for (Feed<S> feed : feeds) {
      feed.listener.crashed(cause);
    }
  }
}
