package io.registor.query.events;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.events.Wiring;
import io.registor.query.rows.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Turns a pattern into positions and wires, by Glushkov's construction, of which the paper's wiring
 * algorithm is one form. A counted repetition is written out.
 */
final class Wirer {
  /** A part that has been wired: where it can start and end. The sets are never changed. */
  private record Part(BitSet first, BitSet last, boolean optional) {
    static final Part NOTHING = new Part(new BitSet(), new BitSet(), true);
  }

  private final Map<String, Integer> predicates;
  private final List<Wiring.Position> positions = new ArrayList<>();

  private Wirer(Map<String, Integer> predicates) {
    this.predicates = predicates;
  }

  /** {@code predicates} gives the index of each name, as the pattern spells it. */
  static Wiring wire(Pattern pattern, Map<String, Integer> predicates) {
    Wirer wirer = new Wirer(predicates);
    Part whole = wirer.part(pattern);
    return new Wiring(List.copyOf(wirer.positions), whole.first, whole.last);
  }

  private Part part(Pattern pattern) {
    if (pattern instanceof Pattern.Sequence sequence) {
      Part whole = Part.NOTHING;
      for (Pattern next : sequence.parts()) {
        whole = then(whole, part(next));
      }
      return whole;
    }
    if (pattern instanceof Pattern.Choice choice) {
      Part whole = new Part(new BitSet(), new BitSet(), false);
      for (Pattern branch : choice.branches()) {
        Part next = part(branch);
        whole =
            new Part(
                union(whole.first, next.first),
                union(whole.last, next.last),
                whole.optional || next.optional);
      }
      return whole;
    }
    return pattern instanceof Pattern.Repeat repeat
        ? repeat(repeat)
        : event((Pattern.Event) pattern);
  }

  private Part event(Pattern.Event event) {
    BitSet self = new BitSet();
    self.set(positions.size());
    Token name = event.name();
    positions.add(
        new Wiring.Position(
            name == null ? Wiring.ANY : requireNonNull(predicates.get(name.text())), new BitSet()));
    return new Part(self, self, false);
  }

  /** Optional copies nest, as in {@code A (A A?)?}, so that each is wired to the next alone. */
  private Part repeat(Pattern.Repeat repeat) {
    List<Part> copies = new ArrayList<>();
    while (copies.size() < repeat.copies()) {
      copies.add(part(repeat.body()));
    }
    if (repeat.max() == Pattern.Repeat.UNBOUNDED) {
      connect(copies.getLast(), copies.getLast());
    }
    Part rest = Part.NOTHING;
    for (int index = copies.size() - 1; index >= 0; index--) {
      rest = then(copies.get(index), rest);
      rest = new Part(rest.first, rest.last, rest.optional || index >= repeat.min());
    }
    return rest;
  }

  private Part then(Part before, Part after) {
    connect(before, after);
    return new Part(
        before.optional ? union(before.first, after.first) : before.first,
        after.optional ? union(before.last, after.last) : after.last,
        before.optional && after.optional);
  }

  private void connect(Part from, Part to) {
    for (int at = from.last.nextSetBit(0); at >= 0; at = from.last.nextSetBit(at + 1)) {
      positions.get(at).follow().or(to.first);
    }
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }
}
