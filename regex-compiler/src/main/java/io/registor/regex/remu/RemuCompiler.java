package io.registor.regex.remu;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.Scope;
import io.registor.regex.tree.Node;
import io.registor.regex.tree.Nodes;
import io.registor.regex.tree.Simplifier;
import java.util.List;
import java.util.Optional;

/** Builds the listing of a pattern, where one provably gives the canonical code's answer. */
public final class RemuCompiler {
  private static final CharSet STRAY_BYTES =
      CharSet.range(CharSet.STRAY_BYTE, CharSet.MAX_CHARACTER);

  /** A listing, or the reason why there is none. */
  public sealed interface Outcome {
    record Listed(RemuListing listing) implements Outcome {}

    record Unlisted(String reason) implements Outcome {}
  }

  private RemuCompiler() {}

  /** Takes the tree as it was parsed, and the program that was compiled from it. */
  public static Outcome compile(Node parsed, RegexProgram program, CharSet caretCharacters) {
    // The paper's listings keep a choice as it is written.
    List<Node> parts = Nodes.parts(Simplifier.simplify(parsed, Simplifier.Branches.KEEP));
    CharSet terminator = CharSet.of(program.terminator());
    CharSet unseen = program.scope() == Scope.LINE ? terminator : CharSet.EMPTY;
    CharSet separators = terminator.union(caretCharacters);
    CharSet everything = program.utf8() ? CharSet.ANY : CharSet.range(0, 0xff);
    boolean caret =
        !parts.isEmpty()
            && parts.getFirst() instanceof Node.Peek peek
            && peek.behind()
            && peek.negated()
            && peek.set().minus(unseen).equals(everything.minus(separators));
    List<Node> rest = parts.subList(caret ? 1 : 0, parts.size());
    Optional<String> obstacle = obstacle(Nodes.concat(rest), program.utf8());
    if (obstacle.isPresent()) {
      return new Outcome.Unlisted(obstacle.get());
    }
    if (rest.size() <= RemuListing.MAX_LINES) {
      // Across lines, a task in text that is still to come could reach back without limit.
      boolean inner = !caret && program.scope() == Scope.LINE;
      int start = inner ? InnerStart.choose(rest, program.stopRule()) : 0;
      List<RemuListing.Instruction> lines =
          new ListingWriter(program.utf8(), unseen).write(rest, start);
      if (lines.size() <= RemuListing.MAX_LINES) {
        return new Outcome.Listed(
            new RemuListing(lines, caret ? bytes(separators) : ByteSet.EMPTY));
      }
    }
    return new Outcome.Unlisted("it needs over " + RemuListing.MAX_LINES + " instructions");
  }

  private static ByteSet bytes(CharSet ascii) {
    ByteSet bytes = ByteSet.EMPTY;
    for (int range = 0; range < ascii.rangeCount(); range++) {
      bytes = bytes.union(ByteSet.range(ascii.low(range), ascii.high(range)));
    }
    return bytes;
  }

  private static Optional<String> obstacle(Node node, boolean utf8) {
    return switch (node) {
      case Node.Chars chars when chars.set().intersects(STRAY_BYTES) ->
          Optional.of("Table 1 cannot tell a stray byte from a part of a character");
      case Node.Chars chars when Nodes.isFail(node) || (utf8 && onlySurrogates(chars.set())) ->
          Optional.of("a part of the pattern matches nothing");
      case Node.Repeat repeat
          when repeat.max() == Node.Repeat.UNBOUNDED && Nodes.isNullable(repeat.body()) ->
          Optional.of("a loop can go round without consuming anything");
      case Node.Chars _, Node.Concat _, Node.Alternate _, Node.Repeat _ ->
          Nodes.children(node).stream()
              .flatMap(child -> obstacle(child, utf8).stream())
              .findFirst();
      case Node.Peek _ -> Optional.of("Table 1 has no assertion but a leading caret");
      case Node.Look _, Node.StepBack _ -> Optional.of("Table 1 has no lookaround");
      case Node.Group _, Node.Backreference _ -> Optional.of("Table 1 has no backreferences");
      case Node.Atomic _ -> Optional.of("Table 1 has no atomic groups");
      case Node.Resumed _ -> Optional.of("Table 1 has no \\G");
      case Node.Keep _ -> Optional.of("Table 1 has no \\K");
    };
  }

  private static boolean onlySurrogates(CharSet set) {
    return CharSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE).containsAll(set);
  }
}
