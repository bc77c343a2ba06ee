package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the benchmark's dictionaries from its text and from a long list of words. */
final class WordSets {
  private static final int SHORTEST_RARE_WORD = 6;
  private static final int MOST_RARE_USES = 2;
  private static final int MOST_PHRASE_WORDS = 4;

  private final List<String> list;
  private final List<String> tokens;
  private final Map<String, Integer> uses = new HashMap<>();

  /** Strings hold a byte in each character. */
  WordSets(Path wordList, Corpus corpus) throws IOException {
    list =
        Files.readAllLines(wordList, ISO_8859_1).stream()
            .filter(word -> !word.isBlank())
            .distinct()
            .toList();
    tokens =
        Stream.of(new String(corpus.sample(), ISO_8859_1).split("[^A-Za-z]+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
    tokens.forEach(word -> uses.merge(word, 1, Integer::sum));
  }

  int listSize() {
    return list.size();
  }

  /** The text's most used words, or the whole list. */
  List<String> frequentWords(int count) {
    if (count >= list.size()) {
      return list;
    }
    Comparator<Map.Entry<String, Integer>> order =
        Map.Entry.comparingByValue(Comparator.reverseOrder());
    return uses.entrySet().stream()
        .sorted(order.thenComparing(Map.Entry.comparingByKey()))
        .limit(count)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Words of the list by chance. One that is short or much used gets a second joined to it. */
  List<String> rareWords(int count) {
    Random random = new Random(count);
    List<String> shuffled = new ArrayList<>(list);
    Collections.shuffle(shuffled, random);
    return shuffled.stream()
        .limit(count)
        .map(
            word ->
                word.length() < SHORTEST_RARE_WORD || uses.getOrDefault(word, 0) > MOST_RARE_USES
                    ? word + any(random)
                    : word)
        .distinct()
        .toList();
  }

  /** Two to four consecutive words of the text. A short text may not have so many. */
  List<String> frequentPhrases(int count) {
    Random random = new Random(count);
    return distinct(
        count,
        () -> {
          int first = random.nextInt(tokens.size());
          return String.join(
              " ",
              tokens.subList(
                  first,
                  Math.min(tokens.size(), first + random.nextInt(2, MOST_PHRASE_WORDS + 1))));
        });
  }

  /** Two or three words of the list, by chance. */
  List<String> rarePhrases(int count) {
    Random random = new Random(count);
    return distinct(
        count,
        () -> any(random) + " " + any(random) + (random.nextBoolean() ? " " + any(random) : ""));
  }

  private String any(Random random) {
    return list.get(random.nextInt(list.size()));
  }

  private static List<String> distinct(int count, Supplier<String> phrases) {
    return Stream.generate(phrases).limit(3L * count).distinct().limit(count).toList();
  }
}
