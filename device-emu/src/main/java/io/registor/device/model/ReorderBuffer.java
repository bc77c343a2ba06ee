package io.registor.device.model;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.Span;
import java.util.ArrayDeque;

/**
 * The paper's sliding window over a search's blocks, which here holds descriptors and no data. A
 * page is requested once the window has room for its blocks, arrives whenever the flash delivers
 * it, and leaves in file order, through the engine. Only then are its blocks free again.
 *
 * <p>The engine stops while two result buffers are waiting for the link.
 */
final class ReorderBuffer extends Clock.Event {
  private final Machine machine;
  private final Account account;
  private final int blockBytes;
  private final int capacityBlocks;
  private final double nanosPerCycle;
  private final double nanosPerTextByte;
  private final long maxUnsentBytes;
  private final ArrayDeque<FeedProgress> waiting = new ArrayDeque<>();
  private final ArrayDeque<Piece> window = new ArrayDeque<>();
  private int freeBlocks;
  private long unsentBytes;
  private boolean engineHasPiece;

  /** Since when the window has been too full for a page, and the engine held up; or NaN. */
  private double fullSince = Double.NaN;

  private double heldSince = Double.NaN;

  ReorderBuffer(Machine machine, Account account) {
    Profile profile = machine.profile;
    this.machine = machine;
    this.account = account;
    blockBytes = profile.get(Key.REORDER_BLOCK_BYTES);
    capacityBlocks = profile.get(Key.REORDER_WINDOW_BYTES) / blockBytes;
    freeBlocks = capacityBlocks;
    nanosPerCycle = 1000.0 / profile.get(Key.ENGINE_CLOCK_MHZ);
    nanosPerTextByte = 1000.0 / profile.get(Key.UNPACK_MB_PER_S);
    maxUnsentBytes = 2L * profile.get(Key.ENGINE_RESULT_BUFFER_BYTES);
  }

  void add(FeedProgress feed) {
    waiting.add(feed);
    request();
    offerToEngine();
  }

  /** The engine is done with the oldest piece. */
  @Override
  void fire() {
    Piece piece = window.removeFirst();
    engineHasPiece = false;
    freeBlocks += piece.blocks;
    FeedProgress feed = piece.feed;
    for (int bytes = feed.takeOverflow(piece.last);
        bytes > 0;
        bytes = feed.takeOverflow(piece.last)) {
      send(bytes, () -> {});
    }
    if (piece.last) {
      send(feed.lastBatchBytes(), feed.done);
    }
    request();
    offerToEngine();
  }

  private void request() {
    double now = machine.clock.now();
    account.windowStalled += Double.isNaN(fullSince) ? 0 : now - fullSince;
    while (!waiting.isEmpty() && requestNext(waiting.getFirst())) {
      if (waiting.getFirst().isCut()) {
        window.getLast().last = true;
        waiting.removeFirst();
      }
    }
    fullSince = waiting.isEmpty() ? Double.NaN : now;
  }

  /**
   * Returns false if there is no room. A feed without bytes has one empty piece, to keep its turn.
   */
  private boolean requestNext(FeedProgress feed) {
    ByteRange rest = feed.isCut() ? new ByteRange(ByteRange.HOLE, 0) : feed.rest();
    long address = Math.max(0, rest.address());
    int bytes =
        rest.isHole()
            ? machine.inStripe(0, rest.lengthBytes())
            : machine.inFirstPage(address, rest.lengthBytes());
    // A mapped page need not start where a block of the window does, yet it must fit an empty one.
    int blocks =
        Math.min(capacityBlocks, Math.ceilDiv((int) (address % blockBytes) + bytes, blockBytes));
    if (blocks > freeBlocks) {
      return false;
    }
    freeBlocks -= blocks;
    long page = rest.isHole() ? Machine.NO_PAGE : machine.pageOf(address);
    Piece piece = new Piece(feed, page, bytes, blocks);
    window.add(piece);
    if (bytes > 0) {
      feed.cut(bytes, bytes == rest.lengthBytes());
    }
    piece.arrived = page == Machine.NO_PAGE;
    if (!piece.arrived) {
      account.windowBusy += machine.flash.submit(piece) * blocks / capacityBlocks;
    }
    return true;
  }

  private void offerToEngine() {
    Piece piece = window.peek();
    double now = machine.clock.now();
    if (engineHasPiece || piece == null || !piece.arrived) {
      return;
    }
    heldSince = Double.isNaN(heldSince) ? now : heldSince;
    if (unsentBytes >= maxUnsentBytes) {
      return;
    }
    int bytes = piece.searched ? piece.bytes : 0;
    double engineNanos = piece.feed.pass(bytes, piece.last) * nanosPerCycle;
    double unpackNanos = piece.feed.textOf(bytes) * nanosPerTextByte;
    // The unpacker streams into the engine, so the slower of the two sets the pace.
    double nanos = Math.max(engineNanos, unpackNanos);
    double start = machine.engine.book(now, nanos);
    account.engineStalled += start - heldSince;
    account.engineBusy += engineNanos;
    account.unpackerBusy += unpackNanos;
    account.windowBusy += nanos * piece.blocks / capacityBlocks;
    account.trace(Span.Kind.ENGINE, 0, start, start + nanos, bytes);
    heldSince = Double.NaN;
    engineHasPiece = true;
    machine.clock.set(this, start + nanos);
  }

  private void send(int bytes, Runnable then) {
    unsentBytes += bytes;
    machine.clock.set(
        machine.send(bytes, account),
        () -> {
          unsentBytes -= bytes;
          then.run();
          offerToEngine();
        });
  }

  /** The blocks of one page, or zeros, which need no flash. */
  private final class Piece extends FlashOperation {
    final FeedProgress feed;
    final int blocks;
    final boolean searched;
    boolean arrived;
    boolean last;

    Piece(FeedProgress feed, long page, int bytes, int blocks) {
      super(Kind.READ, page, bytes, ReorderBuffer.this.account);
      this.feed = feed;
      this.blocks = blocks;
      this.searched = feed.isSearched();
    }

    @Override
    void done() {
      arrived = true;
      offerToEngine();
    }
  }
}
