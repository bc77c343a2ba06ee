package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All matches in a stretch of bytes, by trying the pattern at every character. */
final class NaiveMatches {
  /** {@code attempt} is where the match would start without {@code \K}. */
  record Span(int attempt, int start, int end) {}

  private final int[] offsets;
  private final int[] characters;

  NaiveMatches(byte[] bytes, int from, int to, boolean utf8) {
    int[] starts = new int[to - from + 1];
    int[] decoded = new int[to - from];
    int count = 0;
    for (int at = from; at < to; count++) {
      starts[count] = at;
      decoded[count] = utf8 ? decode(bytes, at, to) : bytes[at] & 0xff;
      at +=
          utf8 && decoded[count] >= 0
              ? Character.toString(decoded[count]).getBytes(UTF_8).length
              : 1;
    }
    starts[count] = to;
    offsets = starts;
    characters = Arrays.copyOf(decoded, count);
  }

  private static int decode(byte[] bytes, int at, int to) {
    int character = new String(bytes, at, Math.min(4, to - at), UTF_8).codePointAt(0);
    return character == 0xfffd ? -1 : character;
  }

  boolean isWellFormed() {
    return Arrays.stream(characters).allMatch(character -> character >= 0);
  }

  List<Span> find(Expression pattern, RegexOptions options) {
    Expression.Subject subject = new Expression.Subject(characters);
    boolean firstWins = options.dialect() == Dialect.PERL;
    List<Span> spans = new ArrayList<>();
    int at = 0;
    while (at <= characters.length) {
      int[] longest = {-1};
      subject.kept = at;
      pattern.match(
          subject,
          at,
          end -> {
            longest[0] = Math.max(longest[0], end);
            return firstWins;
          });
      int end = longest[0];
      if (end >= 0) {
        spans.add(new Span(offsets[at], offsets[subject.kept], offsets[end]));
      }
      at = end > subject.kept ? end : Math.max(at, end) + 1;
    }
    return spans;
  }
}
