package io.registor.engine.dict;

import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.CharSet;
import java.io.IOException;

/**
 * Finds a regex program's {@link LiteralSet}. It lists the keys of a block at a time and keeps its
 * place in the list, so a search that goes on from a hit reads nothing twice.
 *
 * <p>Where nearly every line matches early, most of that list is wasted on a search for lines. Then
 * each line is read by itself, and only up to a hit, for as long as that pays.
 */
public final class LiteralMatcher implements Matcher {
  private static final int BLOCK_BYTES = 32_000;

  /** A step along one line takes about as long as this many interleaved ones. */
  private static final int STEP_COST = 3;

  /** Lines are tried one by one after a block with a key in so many bytes. */
  private static final int DENSE_BYTES_PER_KEY = 24;

  private static final int MAX_CREDIT = 4096;

  private final Text text;
  private final CharSet apartFrom;
  private final StartFinder finder;
  private final Automaton automaton;
  private final Starts starts = new Starts();
  private byte[] block = new byte[0];
  private long blockEnd;

  /** No match starts from here up to the cursor. */
  private long clearFrom;

  /** The key at the cursor, or 0 at the block's end. */
  private int key;

  /** The bytes that reading lines one by one has saved. */
  private long credit;

  private long start;
  private long end;

  public LiteralMatcher(Tables tables, CharSet apartFrom, Text text) {
    this.text = text;
    this.apartFrom = apartFrom;
    this.finder = tables.newFinder();
    this.automaton = finder.automaton();
  }

  @Override
  public void reset(long from, long line, long to) {
    blockEnd = 0;
  }

  @Override
  public long findLine(long from, long to) throws IOException {
    long line = from;
    while (credit > 0 && line < Math.min(to, text.limit())) {
      int first = text.view(line, 1);
      byte[] bytes = text.bytes();
      int last = ByteScans.indexOf(bytes, first, text.size(), text.terminator());
      if (last >= text.size()) {
        break;
      }
      int hit = pass(bytes, first, last);
      credit = Math.min(MAX_CREDIT, credit + last - first - (long) STEP_COST * (last - hit));
      if (hit >= first) {
        return text.base() + last;
      } else if (automaton.folding.isWide() && ByteScans.skipAscii(bytes, first, last) < last) {
        credit = 0;
      } else {
        line = text.base() + last + 1;
      }
    }
    return find(line, to) ? start : NONE;
  }

  /** Where the last key of a line starts, or the place before the line. */
  private int pass(byte[] bytes, int from, int to) {
    Automaton tables = automaton;
    int at = to - 1;
    for (int state = Automaton.ROOT; at >= from; at--) {
      state =
          state < tables.hotCount
              ? tables.rows[state + tables.columns[bytes[at] & 0xff]]
              : tables.next(state, bytes[at]);
      if (tables.keys[state] != 0) {
        break;
      }
    }
    return at;
  }

  @Override
  public boolean find(long from, long to) throws IOException {
    long limit = Math.min(to, text.limit());
    for (long at = from; at < limit; at = blockEnd) {
      if (at < clearFrom || at >= blockEnd) {
        list(at, limit);
      }
      for (; key != 0 && (start = starts.offset(0)) < limit; key = starts.next()) {
        if (start < at) {
          clearFrom = at;
        } else if (matchesAtCursor()) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean matchesAtCursor() throws IOException {
    end = starts.offset(automaton.lengths[key]);
    if (apartFrom.isEmpty()) {
      return true;
    } else if (apartFrom.contains(text.charBefore(start))) {
      return false;
    }
    for (int prefix = key; prefix != 0; prefix = automaton.shorter[prefix]) {
      end = starts.offset(automaton.lengths[prefix]);
      if (!apartFrom.contains(text.charAt(end))) {
        return true;
      }
    }
    return false;
  }

  /** No hit goes past the limit, which is the end of a line. */
  private void list(long from, long limit) throws IOException {
    int reach = finder.maxHitBytes();
    blockEnd = Math.min(limit, from + Math.max(BLOCK_BYTES, 4 * reach));
    int length = (int) (Math.min(limit, blockEnd + reach) - from);
    if (block.length < length + Slice.PADDING_BYTES) {
      block = new byte[length + Slice.PADDING_BYTES];
    }
    for (int copied = 0; copied < length; ) {
      int index = text.view(from + copied, 1);
      int count = Math.min(length - copied, text.size() - index);
      System.arraycopy(text.bytes(), index, block, copied, count);
      copied += count;
    }
    finder.find(block, (int) (blockEnd - from), length, from, starts);
    clearFrom = from;
    key = starts.next();
    if (apartFrom.isEmpty() && starts.size() > length / DENSE_BYTES_PER_KEY) {
      credit = MAX_CREDIT;
    }
  }

  @Override
  public long next() {
    return end;
  }

  @Override
  public long start() {
    return start;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public long attemptStart() {
    return start;
  }

  @Override
  public boolean isStarved() {
    return false;
  }

  @Override
  public long origin() {
    return start;
  }

  @Override
  public long line() {
    return UNCOUNTED;
  }
}
