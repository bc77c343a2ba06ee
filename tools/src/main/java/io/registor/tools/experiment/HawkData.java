package io.registor.tools.experiment;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stand-ins for the HAWK paper's three data sets, and its query for each. Fields end at a bar. */
final class HawkData {
  /** A query, and lines of which it counts so many. */
  record Workload(String sql, List<String> lines, long matches) {}

  /** Each letter about as often as in an English dictionary. */
  private static final String LETTERS =
      "eeeeeeeeeeessssssssssiiiiiiiiiaaaaaaaarrrrrrrnnnnnnnooooooottttttlllllccccddduuummmppphhgggbbyyfvkwz";

  private static final int LINE_BYTES = 100;
  private static final List<String> AGENTS =
      List.of("Firefox/45.0", "Safari/9.1", "Opera/36.0", "MSIE 11.0");
  private static final List<String> COUNTRIES = List.of("USA", "CAN", "DEU", "IND", "BRA");
  private static final List<String> LANGUAGES =
      List.of("en-US", "en-GB", "fr-CA", "de-DE", "pt-BR");

  private final SplittableRandom random;
  private final int bytes;

  HawkData(int bytes, long seed) {
    this.random = new SplittableRandom(seed);
    this.bytes = bytes;
  }

  /** Distinct, and of 3 to 15 letters with 9 on average. */
  List<String> words(int count) {
    return Stream.generate(() -> letters(3 + random.nextInt(7) + random.nextInt(7)))
        .distinct()
        .limit(count)
        .toList();
  }

  /** Lines of 100 bytes, of which this share holds one string. */
  Workload singlePattern(double percent) {
    return workload(
        "$1 LIKE '%XYZ%'",
        percent,
        matches -> {
          StringBuilder line = new StringBuilder(letters(LINE_BYTES - 1));
          int at = random.nextInt(LINE_BYTES - 4);
          return (matches ? line.replace(at, at + 3, "XYZ") : line).toString();
        });
  }

  /** A word to a field, and a semijoin of one field with so many others. */
  Workload multiplePatterns(int count) {
    List<String> all = words(2 * count);
    return workload(
        "$3 IN ('" + String.join("', '", all.subList(0, count)) + "')",
        1,
        matches ->
            String.join(
                "|",
                pick(all),
                pick(all),
                all.get((matches ? 0 : count) + random.nextInt(count)),
                letters(60)));
  }

  /** Visits to a web server, and tests on seven of their nine fields. A miss fails one of them. */
  Workload complexPredicates(double percent) {
    return workload(
        "$3 BETWEEN '2015-01-01' AND '2015-12-31' AND $4 BETWEEN 100 AND 499.99"
            + " AND ($5 LIKE '%Firefox%' OR $5 LIKE '%Safari%') AND ($6 LIKE 'USA' OR $6 LIKE 'CAN')"
            + " AND ($7 LIKE 'en-%' OR $7 LIKE 'fr-%') AND $8 LIKE '%ing' AND $9 BETWEEN 1 AND 5",
        percent,
        matches -> {
          int failing = matches ? 0 : 3 + random.nextInt(7);
          return String.join(
              "|",
              random.ints(4, 1, 255).mapToObj(Integer::toString).collect(Collectors.joining(".")),
              "http://" + letters(20) + ".html",
              LocalDate.ofYearDay(failing == 3 ? 2014 : 2015, 1 + random.nextInt(365)).toString(),
              (failing == 4 ? 500 : 100) + random.nextInt(400) + "." + random.nextInt(10, 100),
              "Mozilla/5.0 " + AGENTS.get((failing == 5 ? 2 : 0) + random.nextInt(2)),
              COUNTRIES.get((failing == 6 ? 2 : 0) + random.nextInt(2)),
              LANGUAGES.get(failing == 7 ? 3 + random.nextInt(2) : random.nextInt(3)),
              letters(6) + (failing == 8 ? "ed" : "ing"),
              Integer.toString((failing == 9 ? 6 : 1) + random.nextInt(5)));
        });
  }

  private Workload workload(String condition, double percent, Function<Boolean, String> line) {
    List<String> lines = new ArrayList<>();
    long matches = 0;
    for (int size = 0; size < bytes; size += lines.getLast().length() + 1) {
      boolean due = matches < lines.size() * percent / 100;
      matches += due ? 1 : 0;
      lines.add(line.apply(due));
    }
    return new Workload("SELECT COUNT(*) WHERE " + condition, lines, matches);
  }

  private String letters(int count) {
    StringBuilder letters = new StringBuilder();
    random.ints(count, 0, LETTERS.length()).forEach(index -> letters.append(LETTERS.charAt(index)));
    return letters.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
