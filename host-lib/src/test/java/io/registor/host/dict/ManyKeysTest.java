package io.registor.host.dict;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.host.Hit;
import io.registor.host.Lexicon;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Over 8,192 entries with few hits go through the cascade of hashed heads. */
class ManyKeysTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"3, false", "5, true", "9, false"})
  void everyHitIsFound(int shortest, boolean ignoreCase) throws IOException {
    Random random = new Random(shortest);
    List<String> entries =
        Stream.generate(
                () ->
                    word(random, shortest + (random.nextInt(99) == 0 ? 0 : 2 + random.nextInt(16))))
            .distinct()
            .limit(9000)
            .toList();
    StringBuilder text = new StringBuilder();
    while (text.length() < 300_000) {
      String entry = entries.get(random.nextInt(entries.size()));
      text.append(
              ignoreCase ? entry.toUpperCase(Locale.ROOT) : entry,
              0,
              entry.length() - random.nextInt(2))
          .append(word(random, random.nextInt(60)));
    }
    List<String> expected = new ArrayList<>();
    Set<String> known = Set.copyOf(entries);
    String folded = text.toString().toLowerCase(Locale.ROOT);
    for (int start = 0; start < folded.length(); start++) {
      for (int end = start + shortest;
          end <= Math.min(folded.length(), start + shortest + 17);
          end++) {
        if (known.contains(folded.substring(start, end))) {
          expected.add(start + " " + end);
        }
      }
    }
    Lexicon.Builder builder = Lexicon.builder().add("keys", entries);
    Lexicon lexicon = (ignoreCase ? builder.ignoreCase() : builder).build();

    try (Registor drive = Registor.open();
        Search<Hit> search =
            drive.search(
                Program.dictionary(lexicon),
                List.of(Files.writeString(folder.resolve("text"), text)))) {
      assertThat(search)
          .extracting(hit -> hit.start() + " " + hit.end())
          .hasSizeGreaterThan(2000)
          .isEqualTo(expected);
    }
  }

  private static String word(Random random, int length) {
    StringBuilder word = new StringBuilder();
    while (word.length() < length) {
      word.append((char) ('a' + random.nextInt(26)));
    }
    return word.toString();
  }
}
