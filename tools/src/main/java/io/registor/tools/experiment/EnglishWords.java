package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Dictionaries of English for a text. */
final class EnglishWords {
  private static final Path LIST = Path.of("/usr/share/dict/american-english-huge");
  private static final String LETTERS = "eeeeeettttaaaaoooiiinnnssshhhrrrddllcumwfgypbvkx";
  private static final int LONGEST_FILLER = 9;

  private EnglishWords() {}

  static String fillerName() {
    return Files.isReadable(LIST)
        ? "words of Debian's wamerican-huge"
        : "made-up words, since Debian's wamerican-huge is not installed";
  }

  /** The text's words, the most used first, and then others by chance. */
  static List<String> of(byte[] text, int count, long seed) throws IOException {
    Map<String, Integer> uses = new TreeMap<>();
    for (String word : new String(text, ISO_8859_1).split("[^A-Za-z]+", -1)) {
      uses.merge(word, 1, Integer::sum);
    }
    uses.remove("");
    Stream<String> own =
        uses.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey);
    Random random = new Random(seed);
    List<String> listed =
        new ArrayList<>(Files.isReadable(LIST) ? Files.readAllLines(LIST, ISO_8859_1) : List.of());
    listed.removeIf(
        word ->
            word.length() > LONGEST_FILLER
                || !word.chars().allMatch(letter -> letter >= 'a' && letter <= 'z'));
    Collections.shuffle(listed, random);
    Set<String> words = own.limit(count).collect(Collectors.toCollection(LinkedHashSet::new));
    while (words.size() < count) {
      words.add(listed.isEmpty() ? madeUp(random) : listed.removeLast());
    }
    return List.copyOf(words);
  }

  private static String madeUp(Random random) {
    return random
        .ints(random.nextInt(3, LONGEST_FILLER + 1), 0, LETTERS.length())
        .mapToObj(at -> LETTERS.substring(at, at + 1))
        .collect(Collectors.joining());
  }
}
