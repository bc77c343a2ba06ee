package io.registor.engine.hawk;

import java.util.List;
import java.util.Map;

/** What the hardware can ask of one field that is present and has no escape. */
@FunctionalInterface
interface FieldTest {
  Verdict on(Field field, byte[] bytes);

  /** A pattern, by its number and its length. */
  record Piece(int pattern, int length) {}

  /**
   * The field is one of some patterns: a match starts and ends with it.
   *
   * @param lengths of the patterns, by their numbers
   */
  static FieldTest isAnyOf(Map<Integer, Integer> lengths, boolean orEmpty) {
    return (field, _) -> {
      for (int match = field.matchCount() - 1;
          match >= 0 && field.end(match) >= field.to;
          match--) {
        if (field.end(match) == field.to
            && lengths.getOrDefault(field.pattern(match), -1) == field.to - field.from) {
          return Verdict.TRUE;
        }
      }
      return Verdict.of(orEmpty && field.from == field.to);
    };
  }

  /** The field holds the pieces in this order without overlap, as LIKE's between its % signs. */
  static FieldTest holdsInOrder(List<Piece> pieces, boolean atStart, boolean atEnd) {
    return (field, _) -> {
      int found = 0;
      int free = field.from;
      for (int match = 0; match < field.matchCount() && found < pieces.size(); match++) {
        Piece piece = pieces.get(found);
        int end = field.end(match);
        int start = end - piece.length();
        if (field.pattern(match) == piece.pattern()
            && ((atStart && found == 0) ? start == free : start >= free)
            && ((atEnd && found == pieces.size() - 1) ? end == field.to : end <= field.to)) {
          found++;
          free = end;
        }
      }
      return Verdict.of(found == pieces.size());
    };
  }
}
