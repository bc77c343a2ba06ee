package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A long list of words gives the same whether it is compiled to a literal set or to code. */
class LiteralSetTest {
  private static final List<String> CHARACTERS =
      List.of("a", "b", "c", "s", " ", "S", "ſ", "é", "É", "ı", "I", "-");

  @Test
  void agreesWithTheCanonicalCode() throws Exception {
    for (int seed = 0; seed < 150 * Integer.getInteger("registor.soak", 1); seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      List<String> alphabet = CHARACTERS.subList(0, random.nextInt(2, CHARACTERS.size() + 1));
      int least = random.nextInt(1, 7);
      List<byte[]> words =
          Stream.generate(() -> word(random, alphabet, least + random.nextInt(3)))
              .limit(70)
              .toList();
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      boolean isLong = seed % 25 == 0;
      for (int count = random.nextInt(isLong ? 40_000 : 150); count > 0; count--) {
        switch (random.nextInt(seed % 50 == 0 ? 4 : 7)) {
          case 0 -> text.writeBytes(words.get(random.nextInt(words.size())));
          case 1 -> text.write(random.nextInt(40) == 0 ? 0xff * random.nextInt(2) : ' ');
          case 4, 5 -> text.write('\n');
          default -> text.writeBytes(word(random, alphabet, 2));
        }
      }
      RegexOptions options =
          new RegexOptions(
              Dialect.FIXED,
              random.nextBoolean(),
              random.nextBoolean(),
              List.of(RegexOptions.Extent.values()).get(random.nextInt(4) % 3),
              random.nextInt(8) == 0,
              false);
      Report report =
          new Report(
              List.of(Report.Detail.values()).get(random.nextInt(5)),
              random.nextInt(5) == 0,
              random.nextBoolean(),
              random.nextInt(5) == 0 ? 3 : Report.UNLIMITED,
              random.nextInt(-1, 2),
              random.nextInt(-1, 2),
              List.of(Report.Binary.values()).get(random.nextInt(2)));
      RegexProgram set = RegexCompiler.compile(words, options, report);
      RegexProgram code = RegexCompiler.compileWithListing(words, options, report);

      assertThat(set.literals()).isNotNull();
      assertThat(code.literals()).isNull();
      assertThat(
              SteppedEngine.transcript(
                  set,
                  text.toByteArray(),
                  isLong ? 100_000 : 1 << random.nextInt(9),
                  1 << 20,
                  random))
          .as("seed %d", seed)
          .isEqualTo(SteppedEngine.transcript(code, text.toByteArray(), 100_000, 1 << 20, random));
    }
  }

  private static byte[] word(Random random, List<String> alphabet, int length) {
    return random
        .ints(length, 0, alphabet.size())
        .mapToObj(alphabet::get)
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }
}
