package io.registor.regex.chars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.registor.protocol.regex.CharSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnicodeTest {
  @Test
  void theTablesHoldWhatThisJdkSays() {
    assumeTrue(UnicodeTables.CURRENT);
    assertTable(UnicodeTables.RUNS, Unicode.scanRuns());
    assertTable(UnicodeTables.ALNUM, borders(Unicode.alphanumerics()));
    assertTable(UnicodeTables.PERL_WORD, borders(Unicode.perlWordCharacters()));
    assertThat(NamedSet.ALNUM.members(true)).isEqualTo(Unicode.alphanumerics());
  }

  @ParameterizedTest
  @CsvSource({
    "L, L",
    "Pf, Pf",
    "Co, Co",
    "old italic, IsOld_Italic",
    "Hani, IsHan",
    "Alpha, IsAlphabetic",
    "White-Space, IsWhite_Space",
    "ExtPict, IsExtended_Pictographic"
  })
  void aPropertyHoldsWhatJavasDoes(String ours, String java) {
    Matcher matcher = Pattern.compile("\\p{" + java + "}").matcher("");
    CharSet.Builder expected = new CharSet.Builder();
    for (int character = 0; character <= Character.MAX_CODE_POINT; character++) {
      if (matcher.reset(Character.toString(character)).matches()) {
        expected.add(character);
      }
    }
    assertThat(UnicodeProperties.named(ours, false)).isEqualTo(expected.build());
  }

  @ParameterizedTest
  @EnumSource
  void foldingReachesEveryCharacterWithTheSameKey(CaseFolding folding) {
    Map<Integer, CharSet> byKey = new HashMap<>();
    for (int character = 0; character <= Character.MAX_CODE_POINT; character++) {
      int key = folding.key(character);
      if (key != character) {
        byKey.put(key, byKey.getOrDefault(key, CharSet.of(key)).union(CharSet.of(character)));
      }
    }
    CharSet manyWithoutCase = CharSet.range(0x4e00, 0x5fff);
    for (CharSet cases : byKey.values()) {
      for (int range = 0; range < cases.rangeCount(); range++) {
        for (int member = cases.low(range); member <= cases.high(range); member++) {
          CharSet one = CharSet.of(member);
          assertThat(folding.close(one)).as("U+%04X", member).isEqualTo(cases);
          assertThat(folding.close(one.union(manyWithoutCase)))
              .as("U+%04X in a large set", member)
              .isEqualTo(cases.union(manyWithoutCase));
        }
      }
    }
  }

  private static int[] borders(CharSet set) {
    return IntStream.range(0, set.rangeCount())
        .flatMap(range -> IntStream.of(set.low(range), set.high(range) + 1))
        .toArray();
  }

  private static void assertTable(String table, int[] codePoints) {
    StringBuilder expected = new StringBuilder();
    int previous = 0;
    for (int codePoint : codePoints) {
      int start = expected.length();
      int distance = codePoint - previous;
      expected.append((char) ('a' + distance % UnicodeTables.BASE));
      for (int rest = distance / UnicodeTables.BASE; rest > 0; rest /= UnicodeTables.BASE) {
        expected.insert(start, (char) ('A' + rest % UnicodeTables.BASE));
      }
      previous = codePoint;
    }
    assertThat(table.replace("\n", "")).isEqualTo(expected.toString());
  }
}
