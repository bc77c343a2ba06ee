package io.registor.host.dict;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.query.dict.Reading;
import io.registor.query.dict.TokenFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random dictionary search. Few characters make hits dense, and they are the awkward ones: cases
 * of different lengths, marks, separators outside ASCII, and bytes that are no characters.
 *
 * @param tokens starts and ends, if they come from outside
 */
@SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
record Case(
    List<List<String>> lists,
    Set<Reading> readings,
    boolean longest,
    Detail detail,
    boolean trained,
    byte[] text,
    List<int[]> tokens) {
  private static final List<String> CHARACTERS =
      List.of(
          "a", "b", " ", "k", "\u212a", "A", "K", "s", "ſ", "é", "É", "ß", "ẞ", "İ", "i", "σ", "ς",
          "Σ", "𐐀", "𐐨", "\u0301", "_", "7", "—", ",", "²");
  private static final List<String> PATTERNS =
      List.of("a+", "[ab]k?", "\\d+", ".", "(.)\\1", "é|.b", "b*", "a|ab");
  private static final List<byte[]> STRAYS =
      List.of(
          new byte[] {'\n'},
          new byte[] {-1},
          new byte[] {(byte) 0x80},
          new byte[] {(byte) 0xe2, (byte) 0x84},
          new byte[1]);

  static Case of(Random random, int maxTextCharacters, int maxEntries) {
    Set<Reading> readings = EnumSet.noneOf(Reading.class);
    int mode = random.nextInt(7);
    addIf(readings, Reading.IGNORE_CASE, random.nextBoolean());
    addIf(readings, Reading.TOKENS, mode >= 3);
    addIf(readings, Reading.REGEX, mode == 5 || (mode == 6 && random.nextBoolean()));
    addIf(readings, Reading.OUTSIDE_TOKENS, mode == 6);
    addIf(readings, Reading.BYTES, mode == 2 || (mode == 4 && random.nextBoolean()));
    List<String> alphabet = new ArrayList<>(CHARACTERS.subList(0, random.nextInt(1, 8)));
    for (int more = random.nextInt(6), at = random.nextInt(CHARACTERS.size()); more > 0; more--) {
      alphabet.add(CHARACTERS.get(at++ % CHARACTERS.size()));
    }
    if (mode >= 3) {
      alphabet.addAll(List.of(" ", " "));
    }
    List<List<String>> lists = new ArrayList<>();
    int least = 1 + random.nextInt(1 + random.nextInt(6));
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      lists.add(
          Stream.generate(() -> entry(random, alphabet, readings, least))
              .limit(random.nextInt(1, maxEntries + 1))
              .toList());
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int count = random.nextInt(maxTextCharacters); count > 0; count--) {
      int kind = random.nextInt(20);
      String piece = kind == 1 ? pick(random, pick(random, lists)) : pick(random, alphabet);
      text.writeBytes(
          kind == 0 ? pick(random, STRAYS) : piece.repeat(kind == 2 ? 12 : 1).getBytes(UTF_8));
    }
    List<int[]> tokens = new ArrayList<>();
    for (int end = 0, start; ; tokens.add(new int[] {start, end})) {
      start = end + random.nextInt(3);
      end = start + 1 + random.nextInt(random.nextInt(10) == 0 ? 40 : 2);
      if (end > text.size()) {
        break;
      }
    }
    Detail detail = List.of(Detail.values()).get(Math.max(0, random.nextInt(-2, 3)));
    return new Case(
        lists,
        readings,
        random.nextInt(3) == 0,
        detail,
        random.nextBoolean(),
        text.toByteArray(),
        tokens);
  }

  private static void addIf(Set<Reading> readings, Reading reading, boolean wanted) {
    if (wanted) {
      readings.add(reading);
    }
  }

  private static String entry(
      Random random, List<String> alphabet, Set<Reading> readings, int least) {
    StringBuilder entry = new StringBuilder();
    for (int count = least + random.nextInt(1 + random.nextInt(8)); count > 0; count--) {
      if (readings.contains(Reading.REGEX) && random.nextBoolean()) {
        entry.append(' ').append(pick(random, PATTERNS)).append(' ');
      } else if (readings.contains(Reading.BYTES) && random.nextInt(6) == 0) {
        entry.append(pick(random, List.of("\\xff", "\\x0A", "\\x61", "\\x84", "\\x00")));
      } else {
        entry.append(pick(random, alphabet));
      }
    }
    // Each entry holds a token.
    return entry.toString().matches("(?s).*[abk7].*") && entry.indexOf("\\x") < 0
        ? entry.toString()
        : entry + "a";
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean has(Reading reading) {
    return readings.contains(reading);
  }

  HostDictionary compile() throws IOException {
    Recipe recipe = new Recipe();
    for (int list = 0; list < lists.size(); list++) {
      recipe.add("d" + list, String.join("\n", lists.get(list)).getBytes(UTF_8));
    }
    readings.forEach(recipe::read);
    if (longest) {
      recipe.keepLongest();
    }
    if (trained) {
      recipe.trainOn(new ByteArrayInputStream(text, 0, text.length / 2));
    }
    if (has(Reading.OUTSIDE_TOKENS)) {
      String pairs =
          tokens.stream()
              .map(token -> token[0] + " " + token[1] + "\n")
              .collect(Collectors.joining());
      recipe.takeTokens(new TokenFile("tokens", pairs.getBytes(UTF_8)));
    }
    return recipe.build();
  }

  @Override
  public String toString() {
    return readings
        + " "
        + detail
        + (longest ? " longest " : " ")
        + lists
        + " in "
        + HexFormat.of().formatHex(text);
  }
}
