package io.registor.tools.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual's examples print what it says. */
class QueryManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern EXAMPLE =
      Pattern.compile("```console\n\\$ \\./registor (.*)\n([^`]*)```");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  @Test
  void allTenExamplesHold() throws IOException {
    int count = 0;
    for (Matcher example = EXAMPLE.matcher(Files.readString(ROOT.resolve("docs/queries.md")));
        example.find();
        count++) {
      List<String> arguments =
          WORD.matcher(example.group(1))
              .results()
              .map(
                  word ->
                      word.group(3) != null
                          ? word.group(3)
                          : word.group(1) != null ? word.group(1) : word.group(2))
              .toList();
      assertThat(Run.of(ROOT, Run.UTF8, "", arguments))
          .as(example.group(1))
          .isEqualTo(new Run(0, example.group(2), ""));
    }
    assertThat(count).isEqualTo(10);
  }
}
