package io.registor.spark.pushdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.rows.Condition;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaRegexTest {
  private static final List<String> ATOMS =
      List.of(
          "a",
          "b",
          "A",
          "k",
          "é",
          "😀",
          ".",
          "\\.",
          "\\w",
          "\\W",
          "\\s",
          "\\S",
          "\\d",
          "\\h",
          "\\v",
          "[ab]",
          "[^a]",
          "[a-z&&[^b]]",
          "[]a]",
          "[^\\n]",
          "\\p{L}",
          "\\P{Lu}",
          "\\r",
          "\\n",
          "\\x41",
          "\\u00e9",
          "\\Qa.\\E",
          "]",
          "}",
          "-",
          " ",
          "^",
          "$",
          "$",
          "\\z",
          "\\Z",
          "\\A",
          "\\b",
          "\\x1a",
          "(?=a)");
  private static final List<String> CHARACTERS =
      List.of(
          "a", "a", "b", "A", "K", "\u212a", "é", "É", "😀", ".", "1", "٥", " ", "\u00a0", "\n",
          "\r", "\r\n", "\u0085", "\u2028", "\u000b", "\u0000", "\u001a", "]");

  private final Random random = new Random(Long.getLong("spark.seed", 1));

  @Test
  void whatItAcceptsAgreesWithJava() throws IOException {
    int patterns = 25 * Integer.getInteger("spark.predicates", 60);
    int accepted = 0;
    Row row = new Row(1);
    for (int tried = 0; tried < patterns; tried++) {
      String pattern = pick(List.of("", "", "", "(?i)", "(?s)")) + regex(2);
      byte[] program = JavaRegex.translate(pattern);
      if (program != null) {
        accepted++;
        Pattern java = Pattern.compile(pattern);
        Condition drive = new Evaluator(2000).condition(Expr.of(Op.REGEXP, program, Expr.field(0)));
        for (int texts = 0; texts < 60; texts++) {
          String text =
              Stream.generate(() -> pick(CHARACTERS))
                  .limit(random.nextInt(5))
                  .collect(Collectors.joining());
          row.field(0).setCopy(text.getBytes(UTF_8));
          assertThat(drive.holds(row))
              .as("%s on %s", pattern, text.codePoints().boxed().toList())
              .isEqualTo(java.matcher(text).find());
        }
      }
    }
    assertThat(accepted).isGreaterThan(patterns / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\ba", "(a)\\1", "a++", "a(?i)b", "(?m)^a", "a$b", "(a$)+", "\\x00", "(", "a{2}{3}"
      })
  void refuses(String pattern) {
    assertThat(JavaRegex.translate(pattern)).isNull();
  }

  private String regex(int depth) {
    StringBuilder regex = new StringBuilder();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      regex.append(
          depth > 0 && random.nextInt(5) == 0 ? "(" + regex(depth - 1) + ")" : pick(ATOMS));
      regex.append(
          random.nextInt(4) == 0 ? pick(List.of("*", "+", "?", "{2}", "{0,2}", "+?", "|")) : "");
    }
    return regex.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
