package io.registor.engine.runtime;

import io.registor.engine.Engine;
import io.registor.protocol.vendor.SearchLimits;
import io.registor.protocol.vendor.SearchMode;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The worker threads, shared by all searches. Jobs take turns, a slice at a time.
 *
 * <p>One lock guards the scheduling state of the runtime and of its jobs. It is held only briefly,
 * never while an engine, a source or a listener runs.
 *
 * <p>Half of the memory budget goes to the engines' caches, divided among the threads and the jobs
 * that are open when a cache is made. The other half bounds the slices that a job has in flight.
 */
public final class SearchRuntime implements AutoCloseable {
  public static final String THREAD_PREFIX = "registor-worker-";

  /**
   * Enough that a thread rarely waits for a slower one ahead of it, few enough to stay in cache.
   */
  private static final int SLICES_PER_THREAD = 4;

  /** A slice and its partial together take at most about this many times its length. */
  private static final int WORST_SLICE_GROWTH = 4;

  /** A lane that unpacks takes the memory of about so many slices. */
  private static final int LANE_SLICES = 16;

  final Object lock = new Object();

  private final int threadCount;
  private final long memoryBytes;
  private final ArrayDeque<Scheduled> jobs = new ArrayDeque<>();
  private int jobsWithCaches;
  private int startedThreads;
  private int idleThreads;
  private boolean closed;

  /** Threads start when there is work for them, and use no CPU while there is none. */
  public SearchRuntime(int threads, long memoryBytes) {
    if (threads < 1 || memoryBytes < 1) {
      throw new IllegalArgumentException("a runtime needs a thread and some memory");
    }
    this.threadCount = threads;
    this.memoryBytes = memoryBytes;
  }

  /**
   * Opens a search.
   *
   * @param resultBufferBytes a feed overflows at about this many bytes of results, and the job
   *     waits while twice as many are held
   */
  public <S, P> Job open(Engine<S, P> engine, int sliceBytes, int resultBufferBytes) {
    if (sliceBytes < 1 || resultBufferBytes < 1) {
      throw new IllegalArgumentException("slices and result buffers cannot be empty");
    }
    long affordable = memoryBytes / 2 / WORST_SLICE_GROWTH / sliceBytes;
    int window = Math.clamp(affordable, 2, SLICES_PER_THREAD * threadCount);
    RunningJob<S, P> job =
        new RunningJob<>(
            this, engine, Math.min(sliceBytes, engine.maxSliceBytes()), resultBufferBytes, window);
    synchronized (lock) {
      add(job);
      jobsWithCaches++;
    }
    return job;
  }

  /** The same, within a drive's limits, and behind the unpacking stage if the mode has one. */
  public Job open(Engine<?, ?> engine, SearchLimits limits, SearchMode mode) {
    int sliceBytes = limits.sliceBytes();
    int resultBufferBytes = limits.resultBufferBytes();
    if (!mode.unpacks()) {
      return open(engine, sliceBytes, resultBufferBytes);
    }
    // Simulated hardware exists once, and its log is taken between feeds.
    int lanes =
        mode.cycle() || engine.chainsStreams()
            ? 0
            : Math.clamp(memoryBytes / LANE_SLICES / sliceBytes, 1, 2 * threadCount);
    UnpackingJob job = new UnpackingJob(this, engine, sliceBytes, resultBufferBytes, lanes);
    synchronized (lock) {
      add(job);
    }
    return job;
  }

  /** Cancels every job and lets the threads end. */
  @Override
  public void close() {
    synchronized (lock) {
      closed = true;
      for (Job job : List.copyOf(jobs)) {
        job.cancel();
      }
      lock.notifyAll();
    }
  }

  int threadCount() {
    return threadCount;
  }

  /** The cache that one of {@code busyThreads} may use for one job. */
  long cacheShareBytes(int busyThreads) {
    synchronized (lock) {
      return memoryBytes / 2 / busyThreads / Math.max(1, jobsWithCaches);
    }
  }

  /** With the lock held. */
  void remove(Scheduled job) {
    jobsWithCaches -= jobs.remove(job) && job instanceof RunningJob ? 1 : 0;
  }

  private void add(Scheduled job) {
    if (closed) {
      throw new IllegalStateException("the runtime is closed");
    }
    jobs.add(job);
  }

  /** Calls one more thread to work. With the lock held. */
  void wake() {
    if (idleThreads > 0) {
      lock.notify();
    } else if (startedThreads < threadCount) {
      Thread thread = new Thread(this::work, THREAD_PREFIX + startedThreads++);
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void work() {
    for (Runnable step = awaitStep(); step != null; step = awaitStep()) {
      step.run();
    }
  }

  private @Nullable Runnable awaitStep() {
    synchronized (lock) {
      while (!closed) {
        Runnable step = takeStep();
        if (step != null) {
          return step;
        }
        idleThreads++;
        try {
          lock.wait();
        } catch (InterruptedException ignored) {
          // Only close() ends a worker: other searches depend on it.
        } finally {
          idleThreads--;
        }
      }
      return null;
    }
  }

  private @Nullable Runnable takeStep() {
    for (int turns = jobs.size(); turns > 0; turns--) {
      Scheduled job = jobs.removeFirst();
      jobs.addLast(job);
      Runnable step = job.takeStep();
      if (step != null) {
        wakeIfAnyHasStep();
        return step;
      }
    }
    return null;
  }

  private void wakeIfAnyHasStep() {
    for (Scheduled job : jobs) {
      if (job.hasStep()) {
        wake();
        return;
      }
    }
  }
}
