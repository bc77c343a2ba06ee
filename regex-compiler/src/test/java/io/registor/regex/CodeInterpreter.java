package io.registor.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Code;
import io.registor.protocol.regex.Opcode;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.StopRule;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs canonical code over one text by trying every path in order, as {@link Opcode} reads. */
final class CodeInterpreter {
  private static final int UNSET = -1;

  private final RegexProgram program;
  private final Code code;
  private final List<Integer> characters = new ArrayList<>();
  private final List<Integer> offsets = new ArrayList<>();

  /**
   * @param saved for each group, where it last opened and then its text's start and end
   * @param rounds where each open round of a loop started
   */
  private record State(int line, int at, int start, List<Integer> saved, List<Integer> rounds) {
    State go(int nextLine, int nextAt) {
      return new State(nextLine, nextAt, start, saved, rounds);
    }
  }

  CodeInterpreter(RegexProgram program, byte[] text) {
    this.program = program;
    this.code = program.code();
    CharsetDecoder decoder = UTF_8.newDecoder();
    for (int offset = 0; offset < text.length; ) {
      offsets.add(offset);
      CharBuffer decoded = CharBuffer.allocate(2);
      decoder.reset().decode(ByteBuffer.wrap(text, offset, text.length - offset), decoded, true);
      if (program.utf8() && decoded.position() > 0) {
        int codePoint = Character.codePointAt(decoded.flip(), 0);
        characters.add(codePoint);
        offset += Character.toString(codePoint).getBytes(UTF_8).length;
      } else {
        characters.add((program.utf8() ? CharSet.STRAY_BYTE : 0) + (text[offset++] & 0xff));
      }
    }
    offsets.add(text.length);
  }

  /** The first match from this byte on. */
  Optional<Span> find(int from) {
    for (int at = 0; at < offsets.size(); at++) {
      if (offsets.get(at) >= from) {
        List<Integer> unset = Collections.nCopies(3 * code.groupCount(), UNSET);
        State start = new State(Code.START, at, at, unset, List.of());
        Optional<State> end = run(start, program.stopRule() == StopRule.LONGEST);
        if (end.isPresent()) {
          return end.map(state -> new Span(offsets.get(state.start()), offsets.get(state.at())));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<State> run(State start, boolean longest) {
    State best = null;
    Set<State> seen = new HashSet<>();
    List<State> stack = new ArrayList<>(List.of(start));
    while (!stack.isEmpty() && (longest || best == null)) {
      State state = stack.removeLast();
      int opcode = code.opcode(state.line());
      if (opcode == Opcode.ACCEPT || opcode == Opcode.RETURN) {
        best = best == null || state.at() > best.at() ? state : best;
      } else if (seen.add(state)) {
        stack.addAll(step(state).reversed());
      }
    }
    return Optional.ofNullable(best);
  }

  private List<State> step(State state) {
    int line = state.line();
    int at = state.at();
    int a = code.a(line);
    int b = code.b(line);
    State next = state.go(line + 1, at);
    return switch (code.opcode(line)) {
      case Opcode.JMP -> List.of(state.go(a, at));
      case Opcode.SPLIT -> List.of(state.go(a, at), state.go(b, at));
      case Opcode.PEEK_AHEAD -> onlyIf(isIn(a, at) == (b == 0), next);
      case Opcode.PEEK_BEHIND -> onlyIf(isIn(a, at - 1) == (b == 0), next);
      case Opcode.BACK -> onlyIf(at >= a, state.go(line + 1, at - a));
      case Opcode.KEEP -> List.of(new State(line + 1, at, at, state.saved(), state.rounds()));
      case Opcode.ENTER, Opcode.LEAVE -> List.of(round(state));
      case Opcode.SAVE -> List.of(save(next, 3 * a, b == 1));
      case Opcode.BACKREF -> reference(next, 3 * a, b == 1);
      case Opcode.ATOMIC -> run(next, false).map(end -> end.go(a, end.at())).stream().toList();
      case Opcode.LOOK -> {
        Optional<State> end = run(next, false);
        yield onlyIf(end.isPresent() == (b == 0), end.orElse(state).go(a, at));
      }
      default ->
          onlyIf(
              at < characters.size() && code.consumes(line, characters.get(at)),
              state.go(line + 1, at + 1));
    };
  }

  private State round(State state) {
    List<Integer> rounds = new ArrayList<>(state.rounds());
    int line = state.line() + 1;
    if (code.opcode(state.line()) == Opcode.ENTER) {
      rounds.add(state.at());
    } else if (rounds.removeLast() == state.at()) {
      line = code.a(state.line());
    }
    return new State(line, state.at(), state.start(), state.saved(), rounds);
  }

  private static State save(State next, int slot, boolean closes) {
    List<Integer> saved = new ArrayList<>(next.saved());
    if (closes) {
      saved.set(slot + 1, saved.get(slot));
    }
    saved.set(closes ? slot + 2 : slot, next.at());
    return new State(next.line(), next.at(), next.start(), saved, next.rounds());
  }

  private List<State> reference(State next, int slot, boolean ignoreCase) {
    int from = next.saved().get(slot + 1);
    int length = next.saved().get(slot + 2) - from;
    return onlyIf(
        from != UNSET
            && next.at() + length <= characters.size()
            && IntStream.range(0, length)
                .allMatch(i -> key(from + i, ignoreCase) == key(next.at() + i, ignoreCase)),
        next.go(next.line(), next.at() + length));
  }

  private int key(int at, boolean ignoreCase) {
    int character = characters.get(at);
    boolean folds = ignoreCase && character < (program.utf8() ? CharSet.STRAY_BYTE : 0x80);
    return folds ? Character.toUpperCase(character) : character;
  }

  private boolean isIn(int classIndex, int at) {
    return at >= 0
        && at < characters.size()
        && code.classes().get(classIndex).contains(characters.get(at));
  }

  private static List<State> onlyIf(boolean condition, State state) {
    return condition ? List.of(state) : List.of();
  }
}
