package io.registor.engine.text;

import io.registor.engine.ByteSource;
import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.kernel.Kernels;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A window read as characters and lines. A last line without its terminator is taken to have one,
 * just past the limit, so that every line ends before the next starts.
 */
public final class Text extends Window {
  /** The "character" beyond an end of the stream or, in line scope, of the line. */
  public static final int EDGE = -1;

  private final boolean utf8;
  private final int terminator;
  private final int edgeByte;
  private int width;
  private boolean starved;

  public Text(boolean utf8, int terminator, boolean linesAreEdges, boolean nulEndsLines) {
    super(nulEndsLines);
    this.utf8 = utf8;
    this.terminator = terminator;
    this.edgeByte = linesAreEdges ? terminator : -1;
  }

  @Override
  public void attach(Slice slice, @Nullable ByteSource source, long floor) {
    super.attach(slice, source, floor);
    starved = false;
  }

  public int terminator() {
    return terminator;
  }

  /** Whether a character was asked for that depends on bytes outside the window. */
  public boolean isStarved() {
    return starved;
  }

  public void clearStarved() {
    starved = false;
  }

  /** The bytes in the character that was read last. An edge counts as one. */
  public int width() {
    return width;
  }

  /** The character that starts at {@code offset}, as {@link CharSet} defines it. */
  public int charAt(long offset) throws IOException {
    width = 1;
    if (offset >= limit()) {
      starved |= !ends();
      return EDGE;
    }
    int first = byteAt(offset);
    if (first >= 0x80 && utf8) {
      return decode(offset, first);
    }
    return first == edgeByte ? EDGE : first;
  }

  /** The character that ends at {@code offset}. */
  public int charBefore(long offset) throws IOException {
    width = 1;
    if (offset <= floor()) {
      starved |= offset > 0;
      return EDGE;
    }
    int last = byteAt(offset - 1);
    if (last >= 0x80 && utf8) {
      return decodeBefore(offset, last);
    }
    return last == edgeByte ? EDGE : last;
  }

  /** The one form of a character's cases, by which backreferences compare. */
  public int fold(int character) {
    boolean cased = character < 0x80 || (utf8 && character <= Character.MAX_CODE_POINT);
    return cased ? Character.toLowerCase(Character.toUpperCase(character)) : character;
  }

  /** Well-formed is as in the Unicode Standard's table 3-7. */
  private int decode(long offset, int lead) throws IOException {
    int length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    int index = view(offset, 4);
    int character = lead & 0x7f >> length;
    for (int i = 1; i < length; i++) {
      boolean missing = index + i >= size();
      starved |= missing && !ends();
      if (missing || !isContinuation(bytes()[index + i])) {
        return CharSet.STRAY_BYTE + lead;
      }
      character = character << 6 | (bytes()[index + i] & 0x3f);
    }
    int least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    if (character < least || character > Character.MAX_CODE_POINT || character >> 11 == 0x1b) {
      return CharSet.STRAY_BYTE + lead;
    }
    width = length;
    return character;
  }

  private int decodeBefore(long offset, int last) throws IOException {
    long start = boundaryAtOrBefore(offset - 1, floor());
    starved |= start == floor() && start > 0 && isContinuation(byteAt(start));
    if (start < offset - 1) {
      int character = decode(start, byteAt(start));
      if (start + width == offset) {
        return character;
      }
    }
    width = 1;
    return CharSet.STRAY_BYTE + last;
  }

  /**
   * A place near {@code offset} where a character starts, given that one starts at {@code from}.
   */
  public long boundaryAtOrBefore(long offset, long from) throws IOException {
    if (!utf8 || offset >= limit()) {
      return offset;
    }
    for (long start = offset; start > offset - 4; start--) {
      if (start == from || !isContinuation(byteAt(start))) {
        return start;
      }
    }
    return offset;
  }

  private static boolean isContinuation(int value) {
    return (value & 0xc0) == 0x80;
  }

  /** Where a search goes on after a match: at its end or, if it is empty, a character later. */
  public long afterMatch(long start, long end) throws IOException {
    if (end > start) {
      return end;
    }
    charAt(end);
    return end + width;
  }

  /** Whether the bytes are all characters: always, unless they are read as UTF-8. */
  public boolean isWellFormed(long from, long to) throws IOException {
    long offset = from;
    while (utf8 && offset < to) {
      int index = view(offset, 1);
      int end = clip(to);
      int other = ByteScans.skipAscii(bytes(), index, end);
      offset = base() + other;
      if (other < end) {
        if (charAt(offset) >= CharSet.STRAY_BYTE) {
          return false;
        }
        offset += width;
      }
    }
    return true;
  }

  /** The first terminator from {@code offset} on, or the limit. */
  public long lineEnd(long offset) throws IOException {
    long from = offset;
    while (from < limit()) {
      int index = view(from, 1);
      int found = Kernels.current().indexOf(bytes(), index, size(), terminator);
      from = base() + found;
      if (found < size()) {
        return from;
      }
    }
    return limit();
  }

  /** The place after the last terminator before {@code offset}, but at least {@code from}. */
  public long lineStart(long offset, long from) throws IOException {
    long to = Math.min(offset, limit());
    while (to > from) {
      int end = view(to - 1, 1) + 1;
      int start = (int) Math.max(0, from - base());
      int found = ByteScans.lastIndexOf(bytes(), start, end, terminator);
      to = base() + found + 1;
      if (found >= start) {
        return to;
      }
    }
    return from;
  }

  /** The end of the last whole line, given that one starts at {@code from}. */
  public long wholeLinesEnd(long from) throws IOException {
    if (!ends()) {
      return lineStart(limit(), from);
    }
    return from < limit() && byteAt(limit() - 1) != terminator ? limit() + 1 : limit();
  }

  /** The lines that end from {@code from} up to {@code to}. */
  public long countLines(long from, long to) throws IOException {
    long count = to > limit() && from <= limit() ? 1 : 0;
    long offset = from;
    while (offset < Math.min(to, limit())) {
      int index = view(offset, 1);
      int end = clip(to);
      count += Kernels.current().count(bytes(), index, end, terminator);
      offset = base() + end;
    }
    return count;
  }

  /** Appends the bytes to the record in hand. */
  public void copy(long from, long to, RecordWriter out) throws IOException {
    long offset = from;
    while (offset < to) {
      int index = view(offset, 1);
      int end = clip(to);
      out.bytes(bytes(), index, end - index);
      offset = base() + end;
    }
  }
}
