package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import io.registor.host.Hit;
import io.registor.host.Lexicon;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A library that compiles a word list and hands every hit to a callback. Each runs in a JVM of its
 * own, with the default collector and compilers, so that none inherits another's profile or heap.
 */
enum DictContender {
  REGISTOR,
  HANKCS,
  HYPERSCAN;

  private static final int WARM_UP_BYTES = 16_000_000;
  private static final double WARM_UP_SECONDS = 2;

  /** Gives the number of hits and the sum of their ends. */
  interface Pass {
    long[] run() throws IOException;
  }

  /** A compiled word list. */
  private interface Compiled {
    Pass over(Path text) throws IOException;
  }

  /** What a run printed. */
  record Figures(double compileSeconds, Timing search, long sumOfEnds) {
    static Figures of(Child.Result result) {
      if (result.status() != 0 || !result.firstLine().matches("\\d+( \\d+){3}")) {
        return new Figures(
            0,
            new Timing(
                result.seconds(),
                0,
                result.cutOff() ? Timing.Ending.CUT_OFF : Timing.Ending.FAILED),
            0);
      }
      long[] numbers =
          Stream.of(result.firstLine().split(" ", -1)).mapToLong(Long::parseLong).toArray();
      return new Figures(
          numbers[0] / 1e9,
          new Timing(numbers[1] / 1e9, numbers[2], Timing.Ending.DONE),
          numbers[3]);
    }
  }

  Figures measure(Path words, Path text, Race race, double limitSeconds) throws IOException {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:MaxRAMPercentage=60",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            DictContender.class.getName(),
            name(),
            words.toString(),
            text.toString(),
            "" + race.rounds(),
            "" + race.limitSeconds());
    return Figures.of(new Child(command, true, limitSeconds).run());
  }

  /** The arguments are as {@link #measure} gives them. */
  @SuppressWarnings("SystemOut") // The parent reads it.
  public static void main(String[] arguments) throws IOException {
    Path words = Path.of(arguments[1]);
    Path text = Path.of(arguments[2]);
    Path start = text.resolveSibling("start");
    try (InputStream in = Files.newInputStream(text)) {
      Files.write(start, in.readNBytes(WARM_UP_BYTES));
    }
    try (Registor drive = Registor.builder().fallback(false).open()) {
      long began = System.nanoTime();
      Compiled compiled = valueOf(arguments[0]).compile(words, drive);
      long compileNanos = System.nanoTime() - began;
      Pass warmUp = compiled.over(start);
      double limitSeconds = Double.parseDouble(arguments[4]);
      // Long enough for the JIT, and for the heap to have been touched.
      for (long since = System.nanoTime();
          Timing.since(since, 0).seconds() < Math.min(WARM_UP_SECONDS, limitSeconds / 2); ) {
        warmUp.run();
      }
      Pass search = compiled.over(text);
      long[] sum = new long[1];
      Race.Contender timed =
          () -> {
            long from = System.nanoTime();
            long[] totals = search.run();
            sum[0] = totals[1];
            return Timing.since(from, totals[0]);
          };
      Timing median =
          new Race(Integer.parseInt(arguments[3]), limitSeconds).medians(List.of(timed)).getFirst();
      System.out.println(
          median.done()
              ? compileNanos
                  + " "
                  + Math.round(1e9 * median.seconds())
                  + " "
                  + median.count()
                  + " "
                  + sum[0]
              : "the counts vary");
    }
  }

  private Compiled compile(Path words, Registor drive) throws IOException {
    return switch (this) {
      case REGISTOR -> registor(words, drive);
      case HANKCS -> hankcs(Files.readAllLines(words, ISO_8859_1));
      case HYPERSCAN -> {
        Hyperscan hyperscan = Hyperscan.ofWords(Files.readAllLines(words, ISO_8859_1));
        yield text -> hyperscan.over(Files.readAllBytes(text));
      }
    };
  }

  /** Drive and host make their tables at the first hit, so finding one counts as compiling. */
  private static Compiled registor(Path words, Registor drive) throws IOException {
    Program<Hit> program = Program.dictionary(Lexicon.builder().add(words).build());
    try (Search<Hit> first = drive.search(program, List.of(words))) {
      first.iterator().next();
    }
    return text ->
        () -> {
          long[] totals = new long[2];
          try (Search<Hit> search = drive.search(program, List.of(text))) {
            search.forEach(hit -> note(totals, hit.end()));
          }
          return totals;
        };
  }

  /** It gets the text as a string with a byte in each character, so its offsets are ours. */
  private static Compiled hankcs(List<String> words) {
    Map<String, String> sorted = new TreeMap<>();
    words.forEach(word -> sorted.put(word, word));
    AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(sorted);
    return file -> {
      String text = Files.readString(file, ISO_8859_1);
      return () -> {
        long[] totals = new long[2];
        trie.parseText(
            text, (AhoCorasickDoubleArrayTrie.IHit<String>) (_, end, _) -> note(totals, end));
        return totals;
      };
    };
  }

  private static void note(long[] totals, long end) {
    totals[0]++;
    totals[1] += end;
  }
}
