package io.registor.protocol.events;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.rows.BodyReader;
import io.registor.protocol.rows.BodyWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A pattern as the paper wires it (Woods, Teubner and Alonso, section 4.6): one position for each
 * occurrence of a name, and the positions that each one enables. Do not change the sets.
 *
 * @param first the positions that every row may fill
 * @param last those that end a match
 */
public record Wiring(List<Position> positions, BitSet first, BitSet last) {
  public static final int MAX_POSITIONS = 4096;

  /** The predicate of the wildcard. */
  public static final int ANY = -1;

  /**
   * One flip-flop.
   *
   * @param predicate what a row must satisfy to fill it: an index, or {@link #ANY}
   * @param follow the positions that the key's next row may then fill
   */
  public record Position(int predicate, BitSet follow) {}

  void write(BodyWriter out) {
    out.number(positions.size());
    write(first, out);
    write(last, out);
    for (Position position : positions) {
      out.number(position.predicate - ANY);
      write(position.follow, out);
    }
  }

  static Wiring read(BodyReader in, int predicateCount) throws InvalidProgramException {
    int count = in.count(MAX_POSITIONS, "number of positions");
    in.require(count > 0, "a pattern without positions");
    BitSet first = readSet(in, count);
    BitSet last = readSet(in, count);
    List<Position> positions = new ArrayList<>();
    while (positions.size() < count) {
      int predicate = in.count(predicateCount, "predicate of a position") + ANY;
      positions.add(new Position(predicate, readSet(in, count)));
    }
    return new Wiring(List.copyOf(positions), first, last);
  }

  /** Most sets are a few neighbours, so the bits are counted from the least member. */
  private static void write(BitSet set, BodyWriter out) {
    int least = Math.max(0, set.nextSetBit(0));
    out.number(least);
    out.bytes(set.get(least, set.length()).toByteArray());
  }

  private static BitSet readSet(BodyReader in, int count) throws InvalidProgramException {
    int least = in.count(count - 1, "position");
    BitSet shifted = BitSet.valueOf(in.bytes(MAX_POSITIONS / Byte.SIZE, "set of positions"));
    in.require(shifted.length() <= count - least, "a wire that leads to no position");
    BitSet set = new BitSet();
    for (int bit = shifted.nextSetBit(0); bit >= 0; bit = shifted.nextSetBit(bit + 1)) {
      set.set(least + bit);
    }
    return set;
  }
}
