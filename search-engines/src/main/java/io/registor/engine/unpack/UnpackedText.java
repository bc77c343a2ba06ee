package io.registor.engine.unpack;

import io.registor.engine.ByteSource;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The text of a packed stream, as an engine reads it. It is offered in pieces of whole lines, so
 * that damage never leaves half a line to be searched. Only the newest text is kept: an engine that
 * goes further back, to the start of a very long line, has the stream unpacked once more.
 */
public final class UnpackedText implements ByteSource {
  /**
   * The next text to search.
   *
   * @param packedBytes what it was made from
   * @param drained whether the packed bytes so far have given all that they will
   * @param last whether the text ends here, as it should or at damage
   */
  public record Piece(long from, long to, long packedBytes, boolean drained, boolean last) {}

  /** So many pieces may be waiting for their commits. */
  public static final int PIECES_IN_FLIGHT = 4;

  private static final long KEPT_BYTES = 8 << 20;

  /** A pipe cannot be read again. */
  private static final long LIVE_KEPT_BYTES = 64 << 20;

  private final Packing packing;
  private final ByteSource packed;
  private final int pieceBytes;
  private final TextWindow window;
  private final Object rewinding = new Object();
  private volatile @Nullable TextWindow rewound;
  private volatile long packedLimit;
  private volatile @Nullable IOException damage;
  private volatile boolean closed;
  private long offeredTo;

  public UnpackedText(Packing packing, ByteSource packed, int pieceBytes) {
    this.packing = packing;
    this.packed = packed;
    this.pieceBytes = pieceBytes;
    this.window = newWindow();
  }

  /** Unpacks about a piece from the bytes before {@code limit}, which may be the stream's end. */
  public Piece next(long limit, boolean isEnd) {
    packedLimit = limit;
    long from = offeredTo;
    long packedFrom = window.unpacker.position();
    boolean drained = true;
    try {
      drained = !window.extend(from + pieceBytes, limit);
      if (drained && isEnd && !window.unpacker.isWhole()) {
        throw new IOException(
            "unexpected end of " + packing.name().toLowerCase(Locale.ROOT) + " data");
      }
    } catch (IOException e) {
      damage = new IOException(e.getMessage() + " after " + window.end() + " unpacked bytes", e);
    }
    boolean last = damage != null || (drained && isEnd);
    offeredTo = last && window.unpacker.isWhole() ? window.end() : window.linesEnd(from);
    offeredTo = offeredTo == from && !drained ? window.end() : offeredTo;
    packed.passed(window.unpacker.position());
    if (packed.isLive()) {
      packed.release(window.unpacker.position());
    }
    return new Piece(from, offeredTo, window.unpacker.position() - packedFrom, drained, last);
  }

  /** Whether the engine wants no more. */
  public boolean isClosed() {
    return closed;
  }

  /** An empty piece, with which to end a text that is closed. */
  public Piece end() {
    return new Piece(offeredTo, offeredTo, 0, true, true);
  }

  @Override
  public void read(long offset, byte[] target, int from, int length) throws IOException {
    for (int done = 0;
        !window.copy(offset + done, target, from + done, length - done) && done < length; ) {
      int count = Math.min(length - done, TextWindow.CHUNK_BYTES);
      readAgain(offset + done, target, from + done, count);
      done += count;
    }
  }

  @Override
  public void release(long offset) {
    window.dropBefore(offset);
    if (offset == Long.MAX_VALUE) {
      close();
      packed.release(offset);
    }
  }

  @Override
  public boolean isLive() {
    return packed.isLive();
  }

  @Override
  public @Nullable IOException damage() {
    return damage;
  }

  /** Any thread may call this. */
  public void close() {
    closed = true;
    window.unpacker.close();
    TextWindow again = rewound;
    if (again != null) {
      again.unpacker.close();
    }
  }

  private void readAgain(long offset, byte[] target, int from, int length) throws IOException {
    if (packed.isLive()) {
      throw new IOException(
          "a packed pipe has a line of more than " + (LIVE_KEPT_BYTES >> 20) + " MiB");
    }
    synchronized (rewinding) {
      TextWindow again = rewound;
      if (again == null || offset < again.start()) {
        if (again != null) {
          again.unpacker.close();
        }
        again = newWindow();
        rewound = again;
      }
      if (closed) {
        again.unpacker.close();
      }
      if (!again.extend(offset + length, packedLimit)
          || !again.copy(offset, target, from, length)) {
        throw new IOException("file changed during the search");
      }
    }
  }

  private TextWindow newWindow() {
    long kept =
        Math.max(
            packed.isLive() ? LIVE_KEPT_BYTES : KEPT_BYTES, 2L * PIECES_IN_FLIGHT * pieceBytes);
    return new TextWindow(new Unpacker(packing, packed), kept);
  }
}
