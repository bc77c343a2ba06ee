package io.registor.regex.remu;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.RemuListing.Action;
import io.registor.protocol.regex.RemuListing.Instruction;
import io.registor.regex.code.CodeSize;
import io.registor.regex.tree.Lengths;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes the lines for a tree of characters, sequences, choices and repeats. */
final class ListingWriter {
  private static final CharSet BYTES = CharSet.range(0, 0xff);
  private static final Instruction BLANK = Instruction.of(Action.RESERVED, 0, 0);

  private final boolean utf8;
  private final CharSet unseen;
  private final List<Instruction> lines = new ArrayList<>(List.of(BLANK));
  private boolean backward;
  private int counters;

  /** A set may gain or lose the {@code unseen} bytes, since no instruction ever meets them. */
  ListingWriter(boolean utf8, CharSet unseen) {
    this.utf8 = utf8;
    this.unseen = unseen;
  }

  /** The listing's lines or, if there would be too many, some number over the limit. */
  List<Instruction> write(List<Node> parts, int start) {
    node(Nodes.concat(parts.subList(start, parts.size())), Arrival.ONCE);
    if (start > 0) {
      emit(Action.NOP, 0, 0);
      backward = true;
      node(Nodes.concat(parts.subList(0, start)), Arrival.OFTEN);
    }
    emit(Action.ACCEPT, 0, 0);
    return lines;
  }

  /** How often the body is written without a counter. */
  static int copies(Node.Repeat repeat) {
    return repeat.max() == Node.Repeat.UNBOUNDED ? Math.max(repeat.min(), 1) : repeat.max();
  }

  private void node(Node node, Arrival arrival) {
    if (lines.size() > RemuListing.MAX_LINES) {
      return;
    }
    switch (node) {
      case Node.Chars chars when utf8 ->
          choice(Utf8Sequences.of(chars.set()), bytes -> inOrder(bytes).forEach(this::oneByte));
      case Node.Chars chars -> oneByte(chars.set());
      case Node.Alternate choice -> choice(choice.branches(), branch -> node(branch, arrival));
      case Node.Repeat repeat -> repeat(repeat, arrival);
      case Node.Concat concat -> {
        Arrival here = arrival;
        for (Node part : inOrder(concat.parts())) {
          node(part, here);
          here = backward ? here : here.after(part);
        }
      }
      default -> throw new IllegalArgumentException("a REMU cannot run " + node);
    }
  }

  private <T> List<T> inOrder(List<T> forwards) {
    return backward ? forwards.reversed() : forwards;
  }

  private <T> void choice(List<T> branches, Consumer<T> writeBranch) {
    List<Integer> jumps = new ArrayList<>();
    for (T branch : branches.subList(0, branches.size() - 1)) {
      int split = reserve();
      writeBranch.accept(branch);
      jumps.add(reserve());
      lines.set(split, Instruction.of(Action.SPLIT, split + 1, lines.size()));
    }
    writeBranch.accept(branches.getLast());
    jumps.forEach(jump -> lines.set(jump, Instruction.of(Action.JMP, lines.size(), 0)));
  }

  private void repeat(Node.Repeat repeat, Arrival arrival) {
    Node body = repeat.body();
    boolean unbounded = repeat.max() == Node.Repeat.UNBOUNDED;
    int required = unbounded ? Math.max(repeat.min() - 1, 0) : repeat.min();
    int allowed = unbounded ? required : repeat.max();
    boolean sound = arrival.once() && Lengths.isFixed(body) && (repeat.greedy() || unbounded);
    // The loop takes two lines besides one copy of the body.
    if (sound
        && CodeSize.of(new Node.Repeat(body, required, allowed, true)) > CodeSize.of(body) + 2) {
      int head = reserve();
      node(body, Arrival.OFTEN);
      emit(Action.JMP, head, 0);
      lines.set(head, new Instruction(Action.LSPLIT, counters++, required, allowed, lines.size()));
    } else {
      writeOut(body, required, allowed, repeat.greedy());
    }
    if (unbounded) {
      loop(body, repeat.min() == 0, repeat.greedy());
    }
  }

  private void writeOut(Node body, int required, int allowed, boolean greedy) {
    List<Integer> splits = new ArrayList<>();
    for (int round = 0; round < allowed && lines.size() <= RemuListing.MAX_LINES; round++) {
      if (round >= required) {
        splits.add(reserve());
      }
      node(body, Arrival.OFTEN);
    }
    splits.forEach(split -> roundOrExit(split, split + 1, greedy));
  }

  private void loop(Node body, boolean optional, boolean greedy) {
    int entry = optional ? reserve() : 0;
    int start = lines.size();
    node(body, Arrival.OFTEN);
    roundOrExit(reserve(), start, greedy);
    if (optional) {
      roundOrExit(entry, start, greedy);
    }
  }

  private void roundOrExit(int line, int round, boolean greedy) {
    int exit = lines.size();
    lines.set(line, Instruction.of(Action.SPLIT, greedy ? round : exit, greedy ? exit : round));
  }

  private void oneByte(CharSet set) {
    List<Instruction> tests = tests(set, Action.PPAIR, Action.PRANGE);
    for (CharSet others : List.of(BYTES.minus(set), BYTES.minus(set).minus(unseen))) {
      List<Instruction> negated = tests(others, Action.NPAIR, Action.NRANGE);
      if (tests.size() > 1 && negated.size() == 1) {
        tests = negated;
      }
    }
    choice(tests, lines::add);
  }

  /** Instructions that together name the set: one for each range, and one for two loose bytes. */
  private static List<Instruction> tests(CharSet set, Action pair, Action range) {
    List<Instruction> tests = new ArrayList<>();
    List<Integer> loose = new ArrayList<>();
    for (int index = 0; index < set.rangeCount(); index++) {
      int low = set.low(index);
      int high = set.high(index);
      if (low == high) {
        loose.add(low);
      } else {
        tests.add(Instruction.of(high == low + 1 ? pair : range, low, high));
      }
    }
    for (int index = 0; index < loose.size(); index += 2) {
      int second = Math.min(index + 1, loose.size() - 1);
      tests.add(Instruction.of(pair, loose.get(index), loose.get(second)));
    }
    return tests;
  }

  private int reserve() {
    lines.add(BLANK);
    return lines.size() - 1;
  }

  private void emit(Action action, int a, int b) {
    lines.add(Instruction.of(action, a, b));
  }
}
