package io.registor.host.dict;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.query.dict.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tries every entry at every place. It shares no code with the compiler or the engines. */
final class NaiveDictionary {
  /** From CaseFolding.txt, for the characters of a {@link Case}. İ is like no other. */
  private static final List<String> CASES =
      List.of("aA", "bB", "kK\u212a", "sSſ", "éÉ", "ßẞ", "σςΣ", "𐐨𐐀", "xX", "fF", "dD");

  private static final Pattern TOKEN_PART = Pattern.compile("[\\p{L}\\p{M}\\p{Nd}_]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x(..)");

  /** Stands for a byte that is no character, above its value. */
  private static final int STRAY = 0xe000;

  private record Unit(int start, int end, String text) {}

  private record Hit(int start, int end, int list, int line) {}

  private final Case given;
  private final List<Unit> units;

  private NaiveDictionary(Case given) {
    this.given = given;
    if (given.has(Reading.OUTSIDE_TOKENS)) {
      units =
          given.tokens().stream()
              .map(
                  token ->
                      new Unit(
                          token[0],
                          token[1],
                          join(characters(Arrays.copyOfRange(given.text(), token[0], token[1])))))
              .toList();
    } else {
      units = split(given.text());
    }
  }

  /** The lines that {@link Decoded} must give. */
  static List<String> expected(Case given) {
    List<Hit> hits = new NaiveDictionary(given).hits();
    return switch (given.detail()) {
      case HITS ->
          hits.stream()
              .map(hit -> hit.start + " " + hit.end + " d" + hit.list + ":" + hit.line)
              .toList();
      case COUNT -> List.of("" + hits.size());
      case TALLIES -> {
        Map<Hit, Integer> counts =
            new TreeMap<>(Comparator.comparingInt(Hit::list).thenComparingInt(Hit::line));
        hits.forEach(hit -> counts.merge(hit, 1, Integer::sum));
        yield counts.keySet().stream()
            .map(hit -> counts.get(hit) + " d" + hit.list + ":" + hit.line)
            .toList();
      }
    };
  }

  private List<Hit> hits() {
    List<Hit> hits = new ArrayList<>();
    List<String> folded = units.stream().map(unit -> fold(unit.text)).toList();
    for (int list = 0; list < given.lists().size(); list++) {
      List<String> entries = given.lists().get(list);
      for (int line = 0; line < entries.size(); line++) {
        List<IntPredicate> parts = parts(entries.get(line), folded);
        boolean repeated = entries.indexOf(entries.get(line)) < line;
        for (int first = 0; !repeated && first + parts.size() <= units.size(); first++) {
          int matched = 0;
          while (matched < parts.size() && parts.get(matched).test(first + matched)) {
            matched++;
          }
          if (matched == parts.size()) {
            hits.add(
                new Hit(
                    units.get(first).start, units.get(first + matched - 1).end, list, line + 1));
          }
        }
      }
    }
    hits.sort(Comparator.comparingInt(Hit::start).thenComparingInt(Hit::end));
    return given.longest() ? leftmostLongest(hits) : hits;
  }

  private static List<Hit> leftmostLongest(List<Hit> hits) {
    Map<Integer, Integer> furthest = new HashMap<>();
    hits.forEach(hit -> furthest.merge(hit.start, hit.end, Math::max));
    List<Hit> kept = new ArrayList<>();
    for (Hit hit : hits) {
      boolean free =
          kept.isEmpty() || kept.getLast().end <= hit.start || kept.getLast().start == hit.start;
      if (free && hit.end == furthest.get(hit.start)) {
        kept.add(hit);
      }
    }
    return kept;
  }

  private List<IntPredicate> parts(String entry, List<String> folded) {
    List<IntPredicate> parts = new ArrayList<>();
    for (String piece :
        given.has(Reading.TOKENS) ? entry.trim().split(" +", -1) : new String[] {entry}) {
      if (given.has(Reading.REGEX) && piece.matches(".*[\\\\.+*|?].*")) {
        int cases = given.has(Reading.IGNORE_CASE) ? Pattern.CASE_INSENSITIVE : 0;
        Pattern pattern = Pattern.compile(piece.replace(".", "[^\\n\\ue000-\\ue0ff]"), cases);
        parts.add(unit -> pattern.matcher(folded.get(unit)).matches());
      } else if (given.has(Reading.OUTSIDE_TOKENS)) {
        parts.add(unit -> folded.get(unit).equals(fold(piece)));
      } else {
        for (Unit part : split(bytes(piece))) {
          String wanted = fold(part.text);
          parts.add(unit -> folded.get(unit).equals(wanted));
        }
      }
    }
    return parts;
  }

  private byte[] bytes(String entry) {
    String raw = new String(entry.getBytes(UTF_8), ISO_8859_1);
    if (given.has(Reading.BYTES)) {
      raw =
          ESCAPE
              .matcher(raw)
              .replaceAll(escape -> "" + (char) Integer.parseInt(escape.group(1), 16));
    }
    return raw.getBytes(ISO_8859_1);
  }

  /** Into tokens, bytes or characters. */
  private List<Unit> split(byte[] bytes) {
    if (!given.has(Reading.TOKENS)) {
      return given.has(Reading.BYTES)
          ? IntStream.range(0, bytes.length).mapToObj(at -> single(bytes, at)).toList()
          : characters(bytes);
    }
    List<Unit> tokens = new ArrayList<>();
    for (Unit next : characters(bytes)) {
      if (TOKEN_PART.matcher(next.text).matches()) {
        Unit begun =
            !tokens.isEmpty() && tokens.getLast().end == next.start
                ? tokens.removeLast()
                : new Unit(next.start, 0, "");
        tokens.add(new Unit(begun.start, next.end, begun.text + next.text));
      }
    }
    return tokens;
  }

  private static List<Unit> characters(byte[] bytes) {
    List<Unit> characters = new ArrayList<>();
    for (int at = 0; at < bytes.length; at = characters.getLast().end) {
      int character = new String(bytes, at, Math.min(4, bytes.length - at), UTF_8).codePointAt(0);
      String text = Character.toString(character);
      characters.add(
          character == 0xfffd
              ? single(bytes, at)
              : new Unit(at, at + text.getBytes(UTF_8).length, text));
    }
    return characters;
  }

  private static Unit single(byte[] bytes, int at) {
    return new Unit(
        at, at + 1, Character.toString(bytes[at] >= 0 ? bytes[at] : STRAY + (bytes[at] & 0xff)));
  }

  private static String join(List<Unit> units) {
    return units.stream().map(Unit::text).collect(Collectors.joining());
  }

  private String fold(String text) {
    if (!given.has(Reading.IGNORE_CASE)) {
      return text;
    }
    StringBuilder folded = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      int same = character;
      for (String cases : CASES) {
        boolean counts = character < 0x80 || !given.has(Reading.BYTES);
        same = counts && cases.indexOf(character) >= 0 ? cases.codePointAt(0) : same;
      }
      folded.appendCodePoint(same);
    }
    return folded.toString();
  }
}
