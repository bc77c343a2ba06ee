package io.registor.engine.rows;

import io.registor.engine.Engine;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;

/**
 * What a kind of program does with rows. Batches of rows are filled in parallel and committed in
 * file order. The answer must not depend on where batches end.
 *
 * @param <S> what is known of one stream after the batches committed so far
 * @param <B> what is kept of some consecutive rows; reused
 */
public interface RowTask<S, B> {
  /** One thread uses a worker at a time. */
  interface Worker<S, B> {
    void clear(B batch);

    /** Takes a row that passed the filter, and returns whether the batch has room for another. */
    boolean add(Row row, B batch) throws IOException;

    /** Joins a batch to what came before. After a pause it is called with the same batch. */
    Engine.Progress commit(S state, B batch, long linesBefore, long rowsBefore, RecordWriter out)
        throws IOException;

    Engine.Progress finish(S state, RecordWriter out) throws IOException;
  }

  S newState();

  B newBatch();

  Worker<S, B> newWorker(long memoryBytes);

  /**
   * Whether {@link Worker#add} evaluates {@code _line}. Then one thread at a time reads a stream.
   */
  default boolean needsLines() {
    return false;
  }

  /** Whether a field that a stream lacks is NULL. Otherwise it fails the stream. */
  default boolean allowsUnknownFields() {
    return false;
  }

  /** As {@link Engine#inherit}. */
  default void inherit(S state, S previous) {}
}
