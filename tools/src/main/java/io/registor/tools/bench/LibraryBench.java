package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.tools.bench.Race.Contender;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds every match with the library and with other Java engines. Ours reads a file; the others are
 * handed its lines as strings, since our matches also stay within lines.
 */
final class LibraryBench {
  private static final int TEXT_BYTES = 3_000_000;
  private static final int LINES_BETWEEN_CLOCK_READS = 64;

  private final Bench bench;
  private final Race race;
  private final List<String> lines;

  LibraryBench(Bench bench) throws IOException {
    this.bench = bench;
    this.race = bench.race().onSmallText();
    // Every so many lines, to keep the mix of languages and logs. Decoding mends invalid UTF-8.
    byte[] sample = bench.corpus().sample();
    String[] all = new String(sample, UTF_8).split("\n", -1);
    int step = Math.ceilDiv(sample.length, TEXT_BYTES);
    this.lines =
        IntStream.iterate(0, at -> at < all.length, at -> at + step)
            .mapToObj(at -> all[at])
            .toList();
  }

  void run(List<BenchPattern> patterns) throws CommandException, IOException {
    Path file = Files.write(bench.scratch().resolve("library"), lines);
    Sheet sheet = bench.sheet();
    sheet.table(
        "Median milliseconds for a warm Java library to find every match in "
            + Sheet.decimal(Files.size(file) / 1e6, 1)
            + " MB, on one thread. Registor reads a file; the others get its lines as strings.",
        List.of("#", "Pattern", "Matches", "Registor", "java.util.regex", "RE2/J", "SafeRE"));
    try (Registor drive = Registor.builder().threads(1).open()) {
      for (BenchPattern pattern : patterns) {
        String regex =
            (pattern.ignoresCase() ? "(?i)" : "")
                + String.join("|", pattern.alternatives(bench.corpus()));
        Program<Match> program = Program.regex(regex);
        List<Contender> contenders = new ArrayList<>(List.of(() -> search(drive, program, file)));
        contenders.addAll(peers(regex, pattern.utf8()));
        race.medians(contenders); // To warm up.
        List<Timing> medians = race.medians(contenders);
        Timing ours = medians.getFirst();
        Timing reference = medians.stream().skip(1).filter(Timing::done).findFirst().orElse(ours);
        sheet.checkOurs(ours, reference.count());
        String matches =
            Sheet.decimal((double) reference.count(), 0)
                + (medians.stream().skip(1).anyMatch(Timing::done) ? "" : " (unchecked)");
        List<String> cells = new ArrayList<>(List.of(pattern.cells(), matches));
        medians.forEach(timing -> cells.add(timing.cell(reference.count())));
        sheet.row(cells);
      }
    }
  }

  private static Timing search(Registor drive, Program<Match> program, Path file)
      throws IOException {
    long start = System.nanoTime();
    long count = 0;
    try (Search<Match> search = drive.search(program, List.of(file))) {
      for (Match _ : search) {
        count++;
      }
    }
    return Timing.since(start, count);
  }

  private List<Contender> peers(String regex, boolean unicode) {
    var jdk =
        Pattern.compile(regex, Pattern.UNIX_LINES | (unicode ? Pattern.UNICODE_CASE : 0))
            .matcher("");
    var re2j = com.google.re2j.Pattern.compile(regex).matcher("");
    int safeFlags = org.safere.Pattern.UNIX_LINES | (unicode ? org.safere.Pattern.UNICODE_CASE : 0);
    var safe = org.safere.Pattern.compile(regex, safeFlags).matcher("");
    return List.of(
        () -> scan(jdk::reset, jdk::find),
        () -> scan(re2j::reset, re2j::find),
        () -> scan(safe::reset, safe::find));
  }

  private Timing scan(Consumer<CharSequence> reset, BooleanSupplier find) {
    long start = System.nanoTime();
    long count = 0;
    for (int index = 0; index < lines.size(); index++) {
      reset.accept(lines.get(index));
      while (find.getAsBoolean()) {
        count++;
      }
      if (index % LINES_BETWEEN_CLOCK_READS == 0
          && Timing.since(start, count).seconds() > race.limitSeconds()) {
        return new Timing(race.limitSeconds(), 0, Timing.Ending.CUT_OFF);
      }
    }
    return Timing.since(start, count);
  }
}
