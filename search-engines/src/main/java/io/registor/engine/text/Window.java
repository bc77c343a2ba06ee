package io.registor.engine.text;

import io.registor.engine.ByteSource;
import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Kernels;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a stream from {@link #floor} up to {@link #limit}, some of which are in view. The
 * view is the slice in hand or, during a commit, a piece of what came before it, read again. So no
 * line is ever held whole, and none is too long. One thread uses a window.
 */
public class Window {
  /** The most that {@link #view} can be asked to show at once. */
  public static final int MAX_AHEAD_BYTES = 1024;

  private static final int PIECE_BYTES = 64 * 1024;

  private final boolean nulEndsLines;
  private byte[] piece = new byte[0];
  private Slice slice = new Slice();
  private @Nullable ByteSource source;
  private long floor;
  private long limit;

  private byte[] bytes = piece;
  private long base;
  private int size;
  private int viewCount;

  /** What the piece holds since the last attach, so that going to and fro reads it once. */
  private long pieceBase;

  private int pieceSize;

  Window(boolean nulEndsLines) {
    this.nulEndsLines = nulEndsLines;
  }

  /** Shows a slice and, if there is a source, the bytes before it from {@code floor} on. */
  void attach(Slice slice, @Nullable ByteSource source, long floor) {
    this.slice = slice;
    this.source = source;
    this.floor = floor;
    this.limit = slice.end();
    pieceSize = 0;
    show(slice.bytes(), slice.offset(), slice.length());
  }

  /** Turns each NUL into a newline, where the program asks that. Returns the first, or -1. */
  public final int endLinesAtNul(byte[] text, int length) {
    if (!nulEndsLines || !Kernels.current().contains(text, 0, length, 0)) {
      return -1;
    }
    int first = ByteScans.indexOf(text, 0, length, 0);
    for (int index = first; index < length; index++) {
      text[index] = text[index] == 0 ? (byte) '\n' : text[index];
    }
    return first;
  }

  public final long floor() {
    return floor;
  }

  public final long limit() {
    return limit;
  }

  /** Whether the stream ends at the limit. */
  public final boolean ends() {
    return slice.isLast();
  }

  /** The array in view, padded as a slice's is. */
  public final byte[] bytes() {
    return bytes;
  }

  /** The offset of the array's first byte. */
  public final long base() {
    return base;
  }

  public final int size() {
    return size;
  }

  /** Changes whenever other bytes come into view. */
  public final int viewCount() {
    return viewCount;
  }

  /** The index of {@code offset}, or the view's size if it lies beyond. */
  public final int clip(long offset) {
    return (int) Math.min(size, offset - base);
  }

  /** Brings {@code ahead} bytes from {@code offset} into view, up to the limit; gives its index. */
  public final int view(long offset, int ahead) throws IOException {
    if (offset < base || Math.min(limit, offset + ahead) > base + size) {
      move(offset, offset < base);
    }
    return (int) (offset - base);
  }

  public final int byteAt(long offset) throws IOException {
    int index = view(offset, 1);
    return bytes[index] & 0xff;
  }

  private void move(long offset, boolean backwards) throws IOException {
    if (offset >= slice.offset()) {
      show(slice.bytes(), slice.offset(), slice.length());
      return;
    }
    if (offset >= pieceBase && Math.min(limit, offset + MAX_AHEAD_BYTES) <= pieceBase + pieceSize) {
      show(piece, pieceBase, pieceSize);
      return;
    }
    if (source == null || offset < floor) {
      throw new IllegalStateException("byte " + offset + " is no longer at hand");
    }
    long from = Math.max(floor, offset - (backwards ? PIECE_BYTES : MAX_AHEAD_BYTES));
    long to = Math.min(from + PIECE_BYTES, slice.offset()) + MAX_AHEAD_BYTES;
    int length = (int) (Math.min(to, limit) - from);
    int stored = (int) Math.min(length, slice.offset() - from);
    if (piece.length == 0) {
      piece = new byte[PIECE_BYTES + MAX_AHEAD_BYTES + Slice.PADDING_BYTES];
    }
    pieceSize = 0;
    source.read(from, piece, 0, stored);
    endLinesAtNul(piece, stored);
    System.arraycopy(slice.bytes(), 0, piece, stored, length - stored);
    pieceBase = from;
    pieceSize = length;
    show(piece, from, length);
  }

  private void show(byte[] bytes, long base, int size) {
    this.bytes = bytes;
    this.base = base;
    this.size = size;
    viewCount++;
  }
}
