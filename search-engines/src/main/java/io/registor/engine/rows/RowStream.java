package io.registor.engine.rows;

import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowSummary;
import org.jspecify.annotations.Nullable;

/** What is known of one stream of rows. Only commits touch it. */
public final class RowStream<S, B> {
  /** Where a commit goes on after a pause. */
  enum Stage {
    /** Between two commits. */
    IDLE,
    /** Reading the record that began in an earlier slice. */
    HEAD,
    /** Reading the whole records after that. */
    BODY,
    /** All rows are in, or no more are wanted. */
    READ,
    /** The summary is out. */
    SUMMED_UP
  }

  final S state;
  volatile @Nullable Layout layout;

  /** All bytes so far while the layout is unknown, and then the record that has not ended. */
  final ByteList carry = new ByteList();

  /** Where the carry starts in the stream. */
  long carryOffset;

  /** How much of the carry has been searched for its end, and whether that ends within quotes. */
  int walked;

  boolean insideQuotes;

  long lines;
  long rows;
  long totalsLine;
  final RowSummary summary = new RowSummary();

  Stage stage = Stage.IDLE;
  boolean stopped;

  /** Whether the body lies in the carry, since the layout was detected there. */
  boolean bodyIsCarried;

  int bodyFrom;
  @Nullable Selection selection;
  boolean selected;
  @Nullable Piece<B> pending;

  RowStream(S state) {
    this.state = state;
  }
}
