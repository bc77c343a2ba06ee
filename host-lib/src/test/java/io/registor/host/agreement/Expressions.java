package io.registor.host.agreement;

import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import java.util.Random;
import java.util.function.IntPredicate;

/** Random patterns over the few characters that {@link Case} makes its texts of. */
final class Expressions {
  private final Random random;
  private final RegexOptions options;
  private final boolean perl;
  private final boolean regular;

  Expressions(Random random, RegexOptions options) {
    this.random = random;
    this.options = options;
    this.perl = options.dialect() == Dialect.PERL;
    this.regular = random.nextInt(3) > 0;
  }

  Expression next() {
    return switch (random.nextInt(12)) {
      case 0 -> words(2 + random.nextInt(12), 2);
      case 1 -> words(65 + random.nextInt(40), 3 + random.nextInt(7));
      case 2 -> distantPair();
      case 3 ->
          options.ignoreCase()
              ? any(3)
              : any(2).captured().then(piece(2)).then(Expression.backreference());
      case 4 -> perl ? piece(2).then(Expression.keep()).then(piece(2)) : any(2);
      default -> any(1 + random.nextInt(4));
    };
  }

  /** Mostly with a word in it, or one of a set's members would match everywhere. */
  Expression memberOfSet(int wordLength) {
    Expression word = word(wordLength);
    return switch (random.nextInt(60) == 0 ? -1 : random.nextInt(perl ? 6 : 5)) {
      case 0 -> word.then(piece(1)).then(piece(1));
      case 1 -> piece(1).then(piece(1)).then(word);
      case 2 -> piece(1).then(word).then(piece(1));
      case 3 -> word.then(piece(0)).then(word(wordLength));
      case 4 -> characters(2 + 2 * wordLength);
      case 5 -> piece(1).then(regular ? letter() : Expression.keep()).then(word);
      default -> piece(1).then(piece(1));
    };
  }

  private Expression words(int count, int minLength) {
    Expression words = word(minLength + random.nextInt(3));
    return count == 1 ? words : words.or(words(count - 1, minLength));
  }

  private Expression word(int length) {
    return length == 1 ? letter() : letter().then(word(length - 1));
  }

  /** The kind of pattern whose DFA explodes. */
  private Expression distantPair() {
    int distance = 1 + random.nextInt(random.nextBoolean() ? 20 : 80);
    int least = random.nextBoolean() ? distance : random.nextInt(distance);
    Expression gap = dot().repeated("{" + least + "," + distance + "}", least, distance, true);
    return character().then(gap).then(character());
  }

  private Expression any(int depth) {
    Expression sequence = random.nextInt(20) == 0 ? Expression.empty() : piece(depth);
    for (int more = random.nextInt(3); more > 0; more--) {
      sequence = sequence.then(piece(depth));
    }
    return depth > 0 && random.nextInt(4) == 0 ? sequence.or(any(depth - 1)) : sequence;
  }

  private Expression piece(int depth) {
    if (random.nextInt(8) == 0) {
      return assertion(depth);
    }
    Expression atom = depth > 0 && random.nextInt(3) == 0 ? group(depth - 1) : character();
    return random.nextInt(3) == 0 ? repeat(atom) : atom;
  }

  private Expression group(int depth) {
    Expression body = any(depth);
    if (perl && !regular && random.nextInt(4) == 0) {
      return body.atomic("(?>" + body.text() + ")");
    }
    return body.bracketed(perl ? "(?:" : "(");
  }

  private Expression repeat(Expression atom) {
    int min = random.nextInt(random.nextInt(6) == 0 ? 8 : 2);
    int max = random.nextBoolean() ? -1 : min + random.nextInt(3);
    String suffix =
        max < 0 && min <= 1
            ? "*+".substring(min, min + 1)
            : "{" + min + "," + (max < 0 ? "" : max) + "}";
    int style = perl ? random.nextInt(5) : -1;
    if (style == 0) {
      return atom.repeated(suffix + "?", min, max, false);
    }
    Expression greedy = atom.repeated(suffix, min, max, true);
    return style == 1 ? greedy.atomic(greedy.text() + "+") : greedy;
  }

  private Expression assertion(int depth) {
    boolean wanted = random.nextBoolean();
    int length = 1 + random.nextInt(regular ? 1 : 3);
    return switch (random.nextInt(perl ? 4 : 2)) {
      case 0 -> wanted ? Expression.lineStart() : Expression.lineEnd();
      case 1 -> Expression.boundary(wanted ? "\\b" : "\\B", this::isWord, wanted);
      case 2 -> (regular || depth == 0 ? character() : any(depth - 1)).lookahead(wanted);
      default -> characters(length).lookbehind(length, wanted);
    };
  }

  private Expression characters(int count) {
    return count == 1 ? character() : character().then(characters(count - 1));
  }

  private Expression character() {
    return switch (random.nextInt(12)) {
      case 0 -> dot();
      case 1 -> Expression.character("[ab]", folded(c -> c == 'a' || c == 'b'));
      case 2 -> Expression.character("[a-c]", folded(c -> c >= 'a' && c <= 'c'));
      case 3 ->
          Expression.character(
              options.multiline() ? "[^a\n]" : "[^a]", folded(c -> c == 'a' || c == '\n').negate());
      case 4 -> Expression.character("\\w", this::isWord);
      case 5 -> options.multiline() ? Expression.character("\\n", c -> c == '\n') : letter();
      default -> letter();
    };
  }

  private static Expression dot() {
    return Expression.character(".", c -> c != '\n');
  }

  private Expression letter() {
    int[] letters = (options.utf8() ? "aaabbbc Aé€😀" : "aaabbbc A").codePoints().toArray();
    int letter = letters[random.nextInt(letters.length)];
    return Expression.character(Character.toString(letter), folded(c -> c == letter));
  }

  private IntPredicate folded(IntPredicate test) {
    return c ->
        test.test(c)
            || (options.ignoreCase()
                && (options.utf8() || c < 0x80)
                && (test.test(Character.toLowerCase(c)) || test.test(Character.toUpperCase(c))));
  }

  private boolean isWord(int c) {
    return c >= 0 && (c < 0x80 || options.utf8()) && Character.isLetter(c);
  }
}
