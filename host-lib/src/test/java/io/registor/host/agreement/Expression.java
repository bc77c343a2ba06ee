package io.registor.host.agreement;

import java.util.function.IntPredicate;

/**
 * A pattern as its text and as a naive matcher, which is made side by side with the text and shares
 * nothing with the compiler or the engines.
 */
record Expression(String text, Rule rule) {
  /** Tries every way to match at a place, in Perl's order, until {@code rest} takes one's end. */
  interface Rule {
    boolean match(Subject subject, int at, IntPredicate rest);
  }

  /** Thrown where trying every way would take too long. */
  static final class TooSlowException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** The characters being searched, with a stray byte as a negative one, and what was captured. */
  static final class Subject {
    final int[] characters;
    int groupStart = -1;
    int groupEnd = -1;
    int kept = -1;
    private int stepsLeft = 300_000;

    Subject(int[] characters) {
      this.characters = characters;
    }

    boolean has(int index, IntPredicate test) {
      return index >= 0 && index < characters.length && test.test(characters[index]);
    }
  }

  boolean match(Subject subject, int at, IntPredicate rest) {
    if (subject.stepsLeft-- == 0) {
      throw new TooSlowException();
    }
    return rule.match(subject, at, rest);
  }

  static Expression character(String text, IntPredicate test) {
    return new Expression(
        text, (s, at, rest) -> s.has(at, c -> c >= 0 && test.test(c)) && rest.test(at + 1));
  }

  static Expression boundary(String text, IntPredicate isWord, boolean wanted) {
    return new Expression(
        text,
        (s, at, rest) -> (s.has(at - 1, isWord) != s.has(at, isWord)) == wanted && rest.test(at));
  }

  static Expression lineStart() {
    return new Expression("^", (s, at, rest) -> !s.has(at - 1, c -> c != '\n') && rest.test(at));
  }

  static Expression lineEnd() {
    return new Expression("$", (s, at, rest) -> !s.has(at, c -> c != '\n') && rest.test(at));
  }

  static Expression empty() {
    return new Expression("", (_, at, rest) -> rest.test(at));
  }

  static Expression keep() {
    return new Expression(
        "\\K",
        (s, at, rest) -> {
          int before = s.kept;
          s.kept = at;
          if (rest.test(at)) {
            return true;
          }
          s.kept = before;
          return false;
        });
  }

  static Expression backreference() {
    return new Expression(
        "\\1",
        (s, at, rest) -> {
          int length = s.groupEnd - s.groupStart;
          for (int i = 0; i < length; i++) {
            int wanted = s.characters[s.groupStart + i];
            if (!s.has(at + i, c -> c == wanted)) {
              return false;
            }
          }
          return rest.test(at + length);
        });
  }

  /** Group 1, which must come before any other bracket and outside any repeat. */
  Expression captured() {
    return new Expression(
        "(" + text + ")",
        (s, at, rest) ->
            match(
                s,
                at,
                end -> {
                  s.groupStart = at;
                  s.groupEnd = end;
                  return rest.test(end);
                }));
  }

  Expression bracketed(String opening) {
    return new Expression(opening + text + ")", rule);
  }

  Expression then(Expression next) {
    return new Expression(
        text + next.text, (s, at, rest) -> match(s, at, end -> next.match(s, end, rest)));
  }

  Expression or(Expression other) {
    return new Expression(
        text + "|" + other.text, (s, at, rest) -> match(s, at, rest) || other.match(s, at, rest));
  }

  /** {@code max} is negative if there is none. */
  Expression repeated(String suffix, int min, int max, boolean greedy) {
    return new Expression(text + suffix, (s, at, rest) -> rounds(s, at, min, max, greedy, rest));
  }

  private boolean rounds(Subject s, int at, int min, int max, boolean greedy, IntPredicate rest) {
    if (min <= 0 && !greedy && rest.test(at)) {
      return true;
    }
    // As in PCRE, an empty round ends an unbounded loop.
    IntPredicate more =
        end ->
            (end == at && max < 0 && min <= 1)
                ? rest.test(end)
                : rounds(s, end, min - 1, max - 1, greedy, rest);
    return (max != 0 && match(s, at, more)) || (min <= 0 && greedy && rest.test(at));
  }

  Expression atomic(String spelling) {
    return new Expression(
        spelling,
        (s, at, rest) -> {
          int[] first = new int[1];
          IntPredicate take =
              end -> {
                first[0] = end;
                return true;
              };
          return match(s, at, take) && rest.test(first[0]);
        });
  }

  Expression lookahead(boolean wanted) {
    return new Expression(
        (wanted ? "(?=" : "(?!") + text + ")",
        (s, at, rest) -> match(s, at, _ -> true) == wanted && rest.test(at));
  }

  Expression lookbehind(int length, boolean wanted) {
    return new Expression(
        (wanted ? "(?<=" : "(?<!") + text + ")",
        (s, at, rest) ->
            (at >= length && match(s, at - length, _ -> true)) == wanted && rest.test(at));
  }
}
