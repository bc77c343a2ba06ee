package io.registor.engine;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A loaded program. All cores scan one stream, yet results may depend on earlier bytes, so the work
 * is split in two: a parallel scan of each slice, and a commit of its partial in file order.
 *
 * <p>An engine is immutable. Its answer must not depend on where slices end. An {@link IOException}
 * from any step, such as an exhausted budget, fails that stream alone.
 *
 * @param <S> what is known of one stream after the slices committed so far
 * @param <P> what a scan learns of one slice; reused with its buffer
 */
public interface Engine<S, P> {
  /** What a commit or a finish has achieved. */
  enum Progress {
    DONE,
    /** The output is full: call again with the same arguments once it has been emptied. */
    PAUSED,
    /** The rest of the stream cannot change the answer. {@link Worker#finish} comes next. */
    STOPPED,
    /**
     * The step goes on in another thread, which keeps its arguments: touch none of them until
     * {@link Engine#whenReady} says so, and then call again with the same.
     */
    PENDING
  }

  /** The steps, with the caches that they need. One thread uses a worker at a time. */
  interface Worker<S, P> {
    /**
     * Does the heavy work, knowing nothing of other slices. Overwrites {@code partial}, which
     * should stay within three times the size of the slice.
     */
    void scan(Slice slice, P partial) throws IOException;

    /** Joins a scanned slice to what came before, and emits results. */
    Progress commit(S state, Slice slice, P partial, ByteSource source, RecordWriter out)
        throws IOException;

    /** Emits the rest, after the last commit. */
    Progress finish(S state, ByteSource source, RecordWriter out) throws IOException;
  }

  /** Makes a worker whose caches stay within about {@code memoryBytes}. */
  Worker<S, P> newWorker(long memoryBytes);

  S newState();

  P newPartial();

  /**
   * What the commits so far have learnt that would help a scan, such as a file's layout. It must be
   * immutable: scans that start later get it as {@link Slice#knowledge}.
   */
  default @Nullable Object knowledge(S state) {
    return null;
  }

  /** Whether a stream's first slice should be committed before its others are scanned. */
  default boolean learnsFromFirstSlice() {
    return false;
  }

  /**
   * If it {@link #chainsStreams}: comes before a stream's first commit, with the state of the
   * stream that began last in the same search and on the same side of the link. That one has ended,
   * unless it is followed.
   */
  default void inherit(S state, S previous) {}

  /**
   * Whether a stream's results depend on earlier streams. If not, several may be committed at once.
   */
  default boolean chainsStreams() {
    return false;
  }

  /** Slices are no longer than this, for an engine whose partials would leave the cache. */
  default int maxSliceBytes() {
    return Integer.MAX_VALUE;
  }

  /** The least offset that later commits may read from the source again. */
  default long retainedFrom(S state) {
    return Long.MAX_VALUE;
  }

  /** This program within the limits of a drive, such as its memory. The host has none of them. */
  default Engine<?, ?> inDrive(Hardware hardware) {
    return this;
  }

  /** This program in the fallback of a host whose drive has this profile. */
  default Engine<?, ?> onHost(Map<String, Object> driveProfile) {
    return this;
  }

  /** After {@link Progress#PENDING}: runs {@code ready} once, when the step can be called again. */
  default void whenReady(S state, Runnable ready) {
    ready.run();
  }

  /**
   * The search is cancelled, perhaps while this stream's commit runs or is paused. It is called
   * with the runtime's lock held, and must not wait.
   */
  default void abandon(S state) {}

  /**
   * This program on modelled hardware, with the same results.
   *
   * @throws StatusException with the reason, if it does not fit
   */
  default Simulation simulate(Hardware hardware) throws StatusException {
    throw new StatusException(Status.NO_CYCLE_MODEL);
  }
}
