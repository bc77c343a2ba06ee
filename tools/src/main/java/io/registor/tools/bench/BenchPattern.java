package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One row of the benchmark.
 *
 * @param text an expression that means the same in extended and in Perl syntax, or a list's title
 */
record BenchPattern(int number, String text, Kind kind) {
  /** How a pattern is searched for. All but the last are searched as bytes. */
  enum Kind {
    PLAIN,
    CASE_BLIND,
    WORD_LIST,
    CASE_BLIND_UTF8
  }

  private static final int LISTED_WORDS = 2500;

  /** The first twelve are Table 5 of the Registor paper. */
  private static final List<BenchPattern> ALL =
      List.of(
          new BenchPattern(1, "Twain", Kind.PLAIN),
          new BenchPattern(2, "Twain", Kind.CASE_BLIND),
          new BenchPattern(3, "[a-z]shing", Kind.PLAIN),
          new BenchPattern(4, "Huck[a-zA-Z]+|Saw[a-zA-Z]+", Kind.PLAIN),
          new BenchPattern(5, "[a-q][^u-z]{13}x", Kind.PLAIN),
          new BenchPattern(6, "Tom|Sawyer|Huckleberry|Finn", Kind.PLAIN),
          new BenchPattern(7, "Tom|Sawyer|Huckleberry|Finn", Kind.CASE_BLIND),
          new BenchPattern(8, "Tom.{10,25}river|river.{10,25}Tom", Kind.PLAIN),
          new BenchPattern(9, "[a-zA-Z]+ing", Kind.PLAIN),
          new BenchPattern(10, "\\s[a-zA-Z]{0,12}ing\\s", Kind.PLAIN),
          new BenchPattern(11, "([A-Za-z]awyer|[A-Za-z]inn)\\s", Kind.PLAIN),
          new BenchPattern(12, "[\"'][^\"']{0,30}[?!.][\"']", Kind.PLAIN),
          new BenchPattern(13, "[A-Za-z]{20}", Kind.PLAIN),
          new BenchPattern(14, "[a-q][^u-z]{23}x", Kind.PLAIN),
          new BenchPattern(15, "2,500 words", Kind.WORD_LIST),
          new BenchPattern(16, "спасибо", Kind.CASE_BLIND_UTF8),
          new BenchPattern(17, "(ERROR|FATAL|WARN).*(Exception|failed|timeout)", Kind.PLAIN),
          new BenchPattern(18, "[0-9]{1,3}(\\.[0-9]{1,3}){3}:[0-9]+", Kind.PLAIN),
          new BenchPattern(19, "\"(GET|POST) [^ ]+ HTTP/1\\.[01]\" [45][0-9]{2} ", Kind.PLAIN));

  /** The rows with these numbers, or all if there are none. */
  static List<BenchPattern> select(List<Integer> numbers) throws CommandException {
    List<BenchPattern> selected = new ArrayList<>();
    for (int number : numbers) {
      if (number < 1 || number > ALL.size()) {
        throw new CommandException("--patterns takes numbers from 1 to " + ALL.size());
      }
      selected.add(ALL.get(number - 1));
    }
    return numbers.isEmpty() ? ALL : selected;
  }

  boolean ignoresCase() {
    return kind == Kind.CASE_BLIND || kind == Kind.CASE_BLIND_UTF8;
  }

  boolean utf8() {
    return kind == Kind.CASE_BLIND_UTF8;
  }

  boolean fixed() {
    return kind == Kind.WORD_LIST;
  }

  /** The expression, or words evenly spaced through the text's long words in sorted order. */
  List<String> alternatives(Corpus corpus) throws CommandException, IOException {
    if (!fixed()) {
      return List.of(text);
    }
    List<String> words =
        Pattern.compile("[a-z]{8,}")
            .matcher(new String(corpus.sample(), ISO_8859_1))
            .results()
            .map(MatchResult::group)
            .distinct()
            .sorted()
            .toList();
    if (words.isEmpty()) {
      throw new CommandException("the text has no long words for pattern " + number);
    }
    int count = Math.min(LISTED_WORDS, words.size());
    return IntStream.range(0, count)
        .mapToObj(index -> words.get((int) ((long) index * words.size() / count)))
        .toList();
  }

  /** The first two cells of its row in a Markdown table. */
  String cells() {
    String code = "`" + (ignoresCase() ? "(?i)" : "") + text.replace("|", "\\|") + "`";
    return number + " | " + (fixed() ? text : code);
  }
}
