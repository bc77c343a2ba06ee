package io.registor.tools.limits;

import static io.registor.tools.limits.Trial.expecting;
import static io.registor.tools.limits.Trial.join;
import static io.registor.tools.limits.Trial.on;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.registor.tools.Run;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Word lists, whose first entry is searched for. */
final class DictionaryTrials {
  private static final int LONGEST_ENTRY = 1 << 20;

  static final List<Trial> ALL =
      List.of(
          new Trial(
              "entries of all dictionaries",
              "over %d entries",
              (n, folder) -> dict(folder, n, index -> digits(index, 4))),
          new Trial(
              "text of all entries",
              "%d bytes",
              (n, folder) -> longEntries(folder, n, (index, rest) -> digits(index, 2) + rest, 2)),
          new Trial(
              "an entry", "over %d bytes", (n, folder) -> dict(folder, 1, _ -> "x".repeat(n))),
          new Trial(
              "a token of an entry",
              "over %d bytes",
              (n, folder) -> dict(folder, 1, _ -> "a " + "x".repeat(n), "--tokens")),
          new Trial(
              "states",
              "over %d states",
              (n, folder) ->
                  longEntries(folder, n - 1, (index, rest) -> rest + (char) ('!' + index), 1)),
          new Trial(
              "different regexes of `--regex`",
              "over %d different regexes",
              (n, folder) -> {
                Files.writeString(folder.resolve("words"), join(n, "\n", i -> "x+" + i));
                return count("xx7", folder, "--regex");
              }),
          new Trial(
              "a token that those are tried on",
              "%d bytes",
              (n, folder) -> {
                Files.writeString(folder.resolve("words"), "x+");
                return count("x".repeat(n), folder, "--regex");
              }));

  private interface Marker {
    String mark(int index, String rest);
  }

  private DictionaryTrials() {}

  /** Entries of so many bytes in all, as long as they may be, that differ only in a mark. */
  private static Run longEntries(Path folder, int bytes, Marker marker, int markBytes)
      throws IOException {
    return dict(
        folder,
        Math.ceilDiv(bytes, LONGEST_ENTRY),
        index -> {
          int length = Math.min(LONGEST_ENTRY, bytes - index * LONGEST_ENTRY);
          return length < markBytes ? "~" : marker.mark(index, "~".repeat(length - markBytes));
        });
  }

  /** In base 64. */
  private static String digits(int number, int count) {
    char[] digits = new char[count];
    for (int place = 0; place < count; place++) {
      digits[place] = (char) ('0' + ((number >> (6 * place)) & 63));
    }
    return new String(digits);
  }

  private static Run dict(Path folder, int count, IntFunction<String> entry, String... options)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("words"), US_ASCII)) {
      for (int index = 0; index < count; index++) {
        out.append(entry.apply(index)).append('\n');
      }
    }
    return count(entry.apply(0), folder, options);
  }

  private static Run count(String text, Path folder, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("dict", "-c", "-d", "words", "input"));
    arguments.addAll(List.of(options));
    return expecting("1\n", on(text, folder, arguments.toArray(String[]::new)));
  }
}
