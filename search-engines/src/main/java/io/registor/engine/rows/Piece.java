package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowSummary;
import org.jspecify.annotations.Nullable;

/** What reading some consecutive records has given. Lines and rows count from its start. */
public final class Piece<B> {
  final B batch;
  final RowSummary summary = new RowSummary();

  /** The layout that it was read with, or null if nothing was read. */
  @Nullable Layout layout;

  int from;
  int to;

  /** Whether whole records follow, which the batch had no room for. */
  boolean full;

  int lines;
  int rows;

  /**
   * The line of its last record if that starts with "Total", 0 if it does not, and -1 without one.
   */
  int totalsLine;

  /** Why the record after the last of {@link #lines} ends the stream, if it does. */
  @Nullable String fault;

  Piece(B batch) {
    this.batch = batch;
  }
}
