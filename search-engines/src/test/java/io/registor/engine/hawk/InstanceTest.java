package io.registor.engine.hawk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The automata and the intermediate match unit, which know nothing of fields. */
class InstanceTest {
  @Test
  void thePatternsOfFigure4AreFoundAtEveryAlignment() throws StatusException {
    List<MaskedString> patterns = List.of(exactly("bit"), exactly("byte"), exactly("nibble"));
    for (int shift = 0; shift < 4; shift++) {
      assertThat(matches(patterns, ".".repeat(shift) + "nibble bit bytE byte", resources(4, 128)))
          .containsExactlyInAnyOrder("2@" + (shift + 6), "0@" + (shift + 10), "1@" + (shift + 20));
    }
  }

  /** Each bit of "a" is that of "c" or of "`", so some automaton accepts it for either. */
  @Test
  void allAutomataMustAgreeOnTheSamePattern() throws StatusException {
    assertThat(matches(List.of(exactly("c"), exactly("`")), "abc", resources(2, 128)))
        .containsExactly("0@3");
  }

  @Property(tries = 60, seed = "1")
  void matchesAreThoseOfANaiveSearch(@ForAll long seed) throws StatusException {
    Random random = new Random(seed);
    List<MaskedString> patterns =
        Stream.generate(() -> randomPattern(random))
            .limit(1 + random.nextInt(150))
            .distinct()
            .toList();
    String text = randomText(random, 200);
    List<String> expected = new ArrayList<>();
    for (int number = 0; number < patterns.size(); number++) {
      MaskedString pattern = patterns.get(number);
      for (int start = 0; start + pattern.length() <= text.length(); start++) {
        boolean same = true;
        for (int at = 0; at < pattern.length(); at++) {
          same &=
              (text.charAt(start + at) & pattern.masks().charAt(at)) == pattern.values().charAt(at);
        }
        if (same) {
          expected.add(number + "@" + (start + pattern.length()));
        }
      }
    }
    Resources resources =
        resources(1 + random.nextInt(random.nextBoolean() ? 4 : 33), 5 + random.nextInt(124));

    assertThat(new TreeSet<>(matches(patterns, text, resources)))
        .isEqualTo(new TreeSet<>(expected));
  }

  /** The table is headed KB, but its figures are kilobits. */
  @ParameterizedTest
  @CsvSource({
    "1, 512, 74.8",
    "2, 256, 69.6",
    "4, 64, 33.5",
    "8, 16, 16.5",
    "16, 8, 16.4",
    "32, 8, 32.8"
  })
  void tablesHaveTheSizesOfTable2(int width, int states, double kilobits) {
    assertThat(Math.round(resources(width, 128).bytesOfTable(states) * Byte.SIZE / 100.0) / 10.0)
        .isEqualTo(kilobits);
  }

  @Test
  void wildcardsThatNeedTooManyStatesAreRefused() {
    MaskedString hard =
        new MaskedString("a" + "\0".repeat(40), MaskedString.EXACT + "\0".repeat(40));

    assertThatThrownBy(() -> new Shards(List.of(hard), resources(1, 128)))
        .hasMessage(Status.HAWK_TABLES.description());
  }

  private static List<String> matches(List<MaskedString> patterns, String text, Resources resources)
      throws StatusException {
    List<String> found = new ArrayList<>();
    int width = resources.width();
    byte[] bytes = text.getBytes(ISO_8859_1);
    for (Instance instance : new Shards(patterns, resources).instances) {
      for (int at = 0; at < bytes.length; at++) {
        if (at % width == 0) {
          instance.lookUp(Arrays.copyOfRange(bytes, at, at + width));
          instance.latch();
        }
        for (int index = 0; index < instance.patternNumbers.length; index++) {
          int number = instance.patternNumbers[index];
          if ((instance.intermediateMatches(at % width, index / Long.SIZE) >>> index & 1) != 0
              && at + 1 >= patterns.get(number).length()) {
            found.add(number + "@" + (at + 1));
          }
        }
      }
    }
    return found;
  }

  private static MaskedString randomPattern(Random random) {
    StringBuilder values = new StringBuilder(randomText(random, 1 + random.nextInt(7)));
    StringBuilder masks = new StringBuilder();
    for (int at = 0; at < values.length(); at++) {
      int choice = random.nextInt(8);
      char mask =
          choice == 0
              ? MaskedString.WILDCARD
              : choice == 1 ? MaskedString.ANY_CASE : MaskedString.EXACT;
      masks.append(mask);
      values.setCharAt(at, (char) (values.charAt(at) & mask));
    }
    return new MaskedString(values.toString(), masks.toString());
  }

  private static String randomText(Random random, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, 5).forEach(index -> text.append("aabAé".charAt(index)));
    return text.toString();
  }

  private static MaskedString exactly(String text) {
    return MaskedString.exactly(text.getBytes(UTF_8));
  }

  private static Resources resources(int width, int patterns) {
    return new Resources(width, 32, patterns, 128 << 10, 32, 32);
  }
}
