package io.registor.host.events;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** A random rule, and what the contract says of it, worked out by trying every start. */
final class RandomRule {
  /** A row, whose fields are null where they are missing. */
  record Reading(String user, String site, BigDecimal time, Integer value) {}

  record Found(List<String> key, long firstRow, long lastRow) {}

  private record Definition(String text, Predicate<Integer> holds) {}

  /** A pattern's text, and the ends of its matches from one index of a key's rows. */
  private record Node(String text, BiFunction<List<Reading>, Integer, Set<Integer>> ends) {}

  private final Random random;
  private final List<Definition> definitions = new ArrayList<>();
  private final Node pattern;

  final int keyFields;
  final BigDecimal window;
  final boolean overlaps;

  RandomRule(Random random) {
    this.random = random;
    for (int count = random.nextInt(8) == 0 ? 70 : random.nextInt(1, 5); count > 0; count--) {
      definitions.add(definition());
    }
    keyFields = random.nextInt(3);
    window = random.nextBoolean() ? BigDecimal.valueOf(random.nextInt(40), 1) : null;
    overlaps = random.nextInt(3) > 0;
    Node node;
    do {
      node = node(3);
    } while (!node.ends.apply(List.of(), 0).isEmpty());
    pattern = definitions.size() > Long.SIZE ? either(everyName(), node) : node;
  }

  @Override
  public String toString() {
    StringBuilder rule =
        new StringBuilder(List.of("", "PARTITION user ", "PARTITION user, site ").get(keyFields));
    rule.append("PATTERN (").append(pattern.text).append(")");
    rule.append(window == null ? "" : " WITHIN " + window + " ON time").append(" DEFINE");
    for (int index = 0; index < definitions.size(); index++) {
      rule.append(" P" + index + " AS (" + definitions.get(index).text + ")");
    }
    return rule.toString();
  }

  List<String> keyOf(Reading row) {
    return Arrays.asList(row.user, row.site).subList(0, keyFields);
  }

  List<Found> matches(List<Reading> rows) {
    List<Found> found = new ArrayList<>();
    Map<List<String>, List<Integer>> runs = new HashMap<>();
    for (int index = 0; index < rows.size(); index++) {
      Reading row = rows.get(index);
      if (keyOf(row).contains(null)) {
        continue;
      }
      List<Integer> run = runs.computeIfAbsent(keyOf(row), _ -> new ArrayList<>());
      if (window != null
          && (row.time == null
              || (!run.isEmpty() && row.time.compareTo(rows.get(run.getLast()).time) < 0))) {
        run.clear();
      }
      if (window != null && row.time == null) {
        continue;
      }
      run.add(index);
      int start = latestStart(run.stream().map(rows::get).toList());
      if (start >= 0) {
        found.add(new Found(keyOf(row), run.get(start) + 1, index + 1));
        if (!overlaps) {
          run.clear();
        }
      }
    }
    return found;
  }

  private int latestStart(List<Reading> run) {
    for (int start = run.size() - 1; start >= 0; start--) {
      boolean inTime =
          window == null || run.getLast().time.subtract(run.get(start).time).compareTo(window) <= 0;
      if (inTime && pattern.ends.apply(run, start).contains(run.size())) {
        return start;
      }
    }
    return -1;
  }

  private Definition definition() {
    int a = random.nextInt(-2, 6);
    int b = random.nextInt(-2, 6);
    return switch (random.nextInt(10)) {
      case 0 -> new Definition("value = " + a, value -> value == a);
      case 1 -> new Definition("value <> " + a, value -> value != a);
      case 2 -> new Definition("value > " + a, value -> value > a);
      case 3 -> new Definition("value <= " + (a + 0.5), value -> value <= a);
      case 4 -> new Definition("NOT value < " + a, value -> value >= a);
      case 5 ->
          new Definition("value IN (" + a + ", " + b + ")", value -> value == a || value == b);
      case 6 ->
          new Definition("value BETWEEN " + a + " AND " + b, value -> a <= value && value <= b);
      case 7 ->
          new Definition(
              "value >= " + (a + 0.5) + " OR value = " + b, value -> value > a || value == b);
      case 8 -> new Definition("value NOT LIKE '-%'", value -> value >= 0);
      default -> new Definition("value != '" + a + "'", value -> value != a);
    };
  }

  private Node node(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 ->
          random.nextInt(5) == 0 ? row(".", _ -> true) : name(random.nextInt(definitions.size()));
      case 1, 2, 3 -> then(node(depth - 1), node(depth - 1));
      case 4 -> either(node(depth - 1), node(depth - 1));
      default -> repeat(node(depth - 1));
    };
  }

  /** More than a word of positions and of predicates, of which the last decide. */
  private Node everyName() {
    Node all = name(0);
    for (int index = 1; index < definitions.size(); index++) {
      all = then(all, name(index));
    }
    return all;
  }

  private Node name(int index) {
    return row(
        "P" + index, row -> row.value != null && definitions.get(index).holds.test(row.value));
  }

  private static Node row(String text, Predicate<Reading> test) {
    return new Node(
        text,
        (rows, at) -> at < rows.size() && test.test(rows.get(at)) ? Set.of(at + 1) : Set.of());
  }

  private static Node then(Node first, Node second) {
    return new Node(
        first.text + " " + second.text,
        (rows, at) -> after(second, rows, first.ends.apply(rows, at)));
  }

  private static Node either(Node one, Node other) {
    return new Node(
        "(" + one.text + " | " + other.text + ")",
        (rows, at) -> {
          Set<Integer> ends = new HashSet<>(one.ends.apply(rows, at));
          ends.addAll(other.ends.apply(rows, at));
          return ends;
        });
  }

  private Node repeat(Node body) {
    int least = random.nextInt(3);
    int most = least + random.nextInt(3);
    int kind = random.nextInt(6);
    String quantifier =
        List.of(
                "*",
                "+",
                "?",
                "{" + least + "}",
                "{" + least + ",}",
                "{" + least + "," + most + "}")
            .get(kind);
    int min = new int[] {0, 1, 0, least, least, least}[kind];
    int max =
        new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE, 1, least, Integer.MAX_VALUE, most}[kind];
    return new Node(
        "(" + body.text + ")" + quantifier,
        (rows, at) -> {
          Set<Integer> ends = new HashSet<>();
          Set<Integer> reached = Set.of(at);
          for (int count = 0; count <= max && (count < min || ends.addAll(reached)); count++) {
            reached = after(body, rows, reached);
          }
          return ends;
        });
  }

  private static Set<Integer> after(Node node, List<Reading> rows, Set<Integer> starts) {
    Set<Integer> ends = new HashSet<>();
    starts.forEach(start -> ends.addAll(node.ends.apply(rows, start)));
    return ends;
  }
}
