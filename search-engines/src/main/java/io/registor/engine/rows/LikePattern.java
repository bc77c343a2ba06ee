package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.ByteList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A LIKE pattern, as the pieces between its {@code %}s. Each piece takes the first place where it
 * fits, so nothing is tried twice: the worst case is the value's length times the longest piece's.
 */
final class LikePattern {
  /** Stands in a piece for {@code _}, which is one character. */
  private static final short ANY = 256;

  private final short[][] pieces;

  LikePattern(byte[] pattern) {
    List<short[]> found = new ArrayList<>();
    short[] piece = new short[pattern.length];
    int length = 0;
    for (int at = 0; at < pattern.length; at++) {
      if (pattern[at] == '%') {
        found.add(Arrays.copyOf(piece, length));
        length = 0;
      } else if (pattern[at] == '\\' && at + 1 < pattern.length) {
        piece[length++] = pattern[++at];
      } else {
        piece[length++] = pattern[at] == '_' ? ANY : pattern[at];
      }
    }
    found.add(Arrays.copyOf(piece, length));
    pieces = found.toArray(new short[0][]);
  }

  /** Runs of bytes that every matching value holds. */
  List<byte[]> literals() {
    List<byte[]> literals = new ArrayList<>();
    ByteList run = new ByteList();
    for (short[] piece : pieces) {
      for (int at = 0; at <= piece.length; at++) {
        if (at < piece.length && piece[at] != ANY) {
          run.add(piece[at]);
        } else {
          literals.add(run.toArray());
          run.clear();
        }
      }
    }
    return literals;
  }

  boolean matches(byte[] bytes, int from, int to) {
    int last = pieces.length - 1;
    int at = matchAt(pieces[0], bytes, from, to);
    for (int piece = 1; piece < last && at >= 0; piece++) {
      at = find(pieces[piece], bytes, at, to);
    }
    return at >= 0 && (last == 0 ? at == to : endsWith(pieces[last], bytes, at, to));
  }

  private static boolean endsWith(short[] piece, byte[] bytes, int from, int to) {
    int longest = piece.length;
    for (short unit : piece) {
      longest += unit == ANY ? 3 : 0;
    }
    for (int start = to - piece.length; start >= Math.max(from, to - longest); start--) {
      if (matchAt(piece, bytes, start, to) == to && isBorder(bytes, from, start, to)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBorder(byte[] bytes, int from, int at, int to) {
    for (int lead = Math.max(from, at - 3); lead < at; lead++) {
      if (Characters.next(bytes, lead, to) > at) {
        return false;
      }
    }
    return true;
  }

  /** The end of the piece's first match, or -1. */
  private static int find(short[] piece, byte[] bytes, int from, int to) {
    for (int at = from; to - at >= piece.length; at = Characters.next(bytes, at, to)) {
      if (piece.length > 0 && piece[0] != ANY) {
        at = ByteScans.indexOf(bytes, at, to, piece[0]);
      }
      int end = matchAt(piece, bytes, at, to);
      if (end >= 0) {
        return end;
      }
    }
    return -1;
  }

  private static int matchAt(short[] piece, byte[] bytes, int from, int to) {
    int at = from;
    for (short unit : piece) {
      if (at >= to || (unit != ANY && unit != bytes[at])) {
        return -1;
      }
      at = unit == ANY ? Characters.next(bytes, at, to) : at + 1;
    }
    return at;
  }
}
