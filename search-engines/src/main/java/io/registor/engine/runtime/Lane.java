package io.registor.engine.runtime;

import static java.util.Objects.requireNonNull;

import io.registor.engine.unpack.UnpackedText;
import io.registor.protocol.result.RecordType;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary job inside an {@link UnpackingJob}, and the legs that it is yet to be fed. The
 * runtime's lock guards it. One thread at a time runs {@link #advance}.
 */
final class Lane {
  /** After so many pieces, results go out however few they are. */
  private static final int PIECES_PER_FLUSH = 128;

  final Job job;
  final ArrayDeque<Leg> legs = new ArrayDeque<>();

  /** The packed bytes that it has been given and has not unpacked. */
  long backlogBytes;

  private final UnpackingJob owner;
  private final Object lock;
  private final Set<UnpackedText> openTexts = new HashSet<>();
  private int piecesInFlight;
  private long pieceCount;
  private boolean advancing;
  private boolean cancelled;

  Lane(UnpackingJob owner, Object lock, Job job) {
    this.owner = owner;
    this.lock = lock;
    this.job = job;
  }

  boolean canAdvance() {
    return !advancing && !legs.isEmpty() && piecesInFlight < UnpackedText.PIECES_IN_FLIGHT;
  }

  /** Claims the next step, which is run without the lock. */
  Runnable beginAdvance() {
    advancing = true;
    Leg leg = legs.getFirst();
    Route route = leg.packed;
    if (route != null && !route.ended) {
      openTexts.add(requireNonNull(route.text));
    }
    return () -> advance(leg, route);
  }

  void cancel() {
    cancelled = true;
    job.cancel();
    legs.clear();
    for (UnpackedText text : openTexts) {
      text.close();
    }
    openTexts.clear();
  }

  private void advance(Leg leg, @Nullable Route route) {
    boolean fedAll = true;
    if (route == null || route.ended) {
      job.feed(route == null ? leg.ranges : List.of(), new PlainListener(leg));
    } else {
      fedAll = feedPiece(leg, route);
    }
    synchronized (lock) {
      advancing = false;
      if (fedAll && !cancelled) {
        legs.removeFirst();
        backlogBytes -=
            route == null ? 0 : leg.ranges.getFirst().to() - leg.ranges.getFirst().from();
      }
    }
  }

  private boolean feedPiece(Leg leg, Route route) {
    StreamRange range = leg.ranges.getFirst();
    UnpackedText text = requireNonNull(route.text);
    UnpackedText.Piece piece = text.isClosed() ? text.end() : text.next(range.to(), range.last());
    route.ended = piece.last();
    synchronized (lock) {
      piecesInFlight++;
    }
    job.feed(
        List.of(new StreamRange(range.streamId(), text, piece.from(), piece.to(), piece.last())),
        new PieceListener(leg, text, piece));
    return piece.drained();
  }

  private class PlainListener implements FeedListener {
    final Leg leg;

    PlainListener(Leg leg) {
      this.leg = leg;
    }

    @Override
    public void overflowed(byte[] records) {
      synchronized (lock) {
        leg.batches.add(records);
      }
    }

    @Override
    public void completed(byte[] records, long[] searchedBytes) {
      synchronized (lock) {
        for (int index = 0; index < searchedBytes.length; index++) {
          leg.order.consume(leg.firstIndex + index, searchedBytes[index]);
        }
        leg.batches.add(records);
        leg.complete = true;
      }
    }

    @Override
    public void crashed(Throwable cause) {
      owner.crash(cause);
    }
  }

  private final class PieceListener extends PlainListener {
    private final UnpackedText text;
    private final UnpackedText.Piece piece;

    PieceListener(Leg leg, UnpackedText text, UnpackedText.Piece piece) {
      super(leg);
      this.text = text;
      this.piece = piece;
    }

    @Override
    public void completed(byte[] records, long[] searchedBytes) {
      boolean silent = isOnlyItsTag(records);
      synchronized (lock) {
        // What was unpacked ahead of an early stop is not charged.
        if (searchedBytes[0] > 0 || piece.to() == piece.from()) {
          leg.order.consume(leg.firstIndex, piece.packedBytes());
          leg.order.packedBytes += piece.packedBytes();
          leg.order.textBytes += searchedBytes[0];
        }
        if (silent) {
          job.release(records.length);
        } else {
          leg.batches.add(records);
        }
        if (searchedBytes[0] > 0 && ++pieceCount % PIECES_PER_FLUSH == 0) {
          leg.batches.add(UnpackingJob.FLUSH);
        }
        if (piece.last()) {
          openTexts.remove(text);
        }
        leg.complete = piece.drained();
        piecesInFlight--;
      }
    }

    /** Each piece names its stream afresh, which need not cross the link when nothing follows. */
    private static boolean isOnlyItsTag(byte[] records) {
      return records.length > 2
          && records[0] == RecordType.STREAM
          && records.length == 2 + records[1];
    }
  }
}
