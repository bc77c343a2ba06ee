package io.registor.tools.bench;

import static java.util.Objects.requireNonNull;

import io.registor.host.Stats;
import io.registor.tools.grep.GrepCommand;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * The part of {@code bench link} that is about {@code serve --files}: distance, and packed files.
 */
final class FolderBench {
  private static final int PLAIN_FILES = 1000;
  private static final int PACKED_FILES = 20;
  private static final Duration ROUND_TRIP = Duration.ofMillis(50);

  private final Bench bench;
  private final Sheet sheet;
  private final Daemon daemon;
  private final Path folder;
  private final String pattern;

  private FolderBench(Bench bench, Daemon daemon, Path folder, String pattern) {
    this.bench = bench;
    this.sheet = bench.sheet();
    this.daemon = daemon;
    this.folder = folder;
    this.pattern = pattern;
  }

  static void run(Bench bench, BenchPattern pattern) throws CommandException, IOException {
    if (pattern.kind() != BenchPattern.Kind.PLAIN) {
      throw new CommandException("the first pattern of bench link must be a plain expression");
    }
    Path folder = Files.createDirectory(bench.scratch().resolve("served"));
    try (Daemon daemon = Daemon.start(bench.launcher(), "--files=" + folder)) {
      FolderBench part = new FolderBench(bench, daemon, folder, pattern.text());
      part.distance();
      part.packedFiles();
    }
  }

  private void distance() throws IOException {
    Path plain = Files.createDirectory(folder.resolve("plain"));
    long size = Files.size(bench.corpus().large());
    try (InputStream in = Files.newInputStream(bench.corpus().large())) {
      for (int index = 0; index < PLAIN_FILES; index++) {
        Files.write(
            plain.resolve("app.log." + index),
            in.readNBytes((int) Math.ceilDiv(size, PLAIN_FILES)));
      }
    }
    try (Loopback near = Loopback.delaying(daemon.port(), Duration.ZERO);
        Loopback far = Loopback.delaying(daemon.port(), ROUND_TRIP)) {
      List<Timing> times =
          race(
              List.of(
                  remote(near.port(), "/plain/app.log.*"), remote(far.port(), "/plain/app.log.*")));
      sheet.checkOurs(times.getLast(), times.getFirst().count());
      sheet.table(
          "Whole commands over " + PLAIN_FILES + " served files, through a relay, in measured ms:",
          List.of("No delay", "A round trip of " + ROUND_TRIP.toMillis() + " ms"));
      sheet.row(
          List.of(times.getFirst().milliseconds(), times.getLast().cell(times.getFirst().count())));
      double trips =
          (times.getLast().seconds() - times.getFirst().seconds()) * 1000 / ROUND_TRIP.toMillis();
      sheet.target(
          "a search of " + PLAIN_FILES + " files at a distance, against no delay",
          "at most 15 round trips longer",
          Sheet.decimal(trips, 1),
          trips <= 15);
    }
  }

  private void packedFiles() throws CommandException, IOException {
    List<String> files = pack();
    Map<String, Child> commands = new LinkedHashMap<>();
    commands.put(
        "`registor grep --decompress`",
        bench.registor(with(files, "--decompress", "-aP", pattern), false));
    commands.put("The same through the daemon", remote(daemon.port(), "/packed/*.gz"));
    Path ripgrep = bench.peers().get(Peer.RIPGREP);
    if (ripgrep != null) {
      commands.put(
          "`rg -z`",
          peer(with(files, ripgrep.toString(), "--no-config", "--no-unicode", "-za", pattern)));
    }
    commands.put("`zgrep`", peer(with(files, "zgrep", "-aP", pattern)));
    List<Timing> times = race(List.copyOf(commands.values()));
    long expected = times.getLast().count();
    sheet.checkOurs(times.get(0), expected);
    sheet.checkOurs(times.get(1), expected);
    sheet.table(
        "Whole commands over " + PACKED_FILES + " gzip files, in measured ms:",
        List.copyOf(commands.keySet()));
    sheet.row(times.stream().map(time -> time.cell(expected)).toList());
    String figure = "a selective search of gzip files, against ";
    if (ripgrep == null) {
      sheet.unmeasured(figure + "`rg -z`", "at least as fast", "ripgrep is missing");
    } else {
      compare(
          figure + "`rg -z`",
          "at least as fast",
          times.get(2).seconds() / times.getFirst().seconds(),
          1);
    }
    compare(
        figure + "`zgrep`",
        "2 times as fast",
        times.getLast().seconds() / times.getFirst().seconds(),
        2);
    bytesMoved();
  }

  private void bytesMoved() throws CommandException, IOException {
    AtomicReference<Stats> stats = new AtomicReference<>();
    Streams silent =
        Streams.of(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream());
    List<String> arguments =
        List.of(
            "--drive", Daemon.url(daemon.port()), "--decompress", "-acP", pattern, "/packed/*.gz");
    if (GrepCommand.run(
            arguments,
            Invocation.of(arguments, silent, folder, Map.of()),
            new Console("", silent),
            stats::set)
        == ExitStatus.ERROR) {
      throw new CommandException("the count over the gzip files failed");
    }
    Stats cost = requireNonNull(stats.get());
    sheet.target(
        "bytes moved for a count over them",
        "under 0.1% of their packed size",
        Sheet.decimal(100 * cost.transferRatio(), 4)
            + "% ("
            + Sheet.decimal((double) cost.bytesToHost(), 0)
            + " bytes for "
            + Sheet.decimal(cost.bytesSearched() / 1e6, 0)
            + " MB)",
        cost.transferRatio() < 0.001);
  }

  /** The files are alike, and together about as long as the large one. */
  private List<String> pack() throws IOException {
    Path packed = Files.createDirectory(folder.resolve("packed"));
    Path first = packed.resolve("app.log.0.gz");
    try (InputStream in = Files.newInputStream(bench.corpus().large());
        OutputStream out = new GZIPOutputStream(Files.newOutputStream(first), 1 << 16)) {
      out.write(in.readNBytes((int) (Files.size(bench.corpus().large()) / PACKED_FILES)));
    }
    List<String> files = new ArrayList<>(List.of(first.toString()));
    for (int index = 1; index < PACKED_FILES; index++) {
      files.add(Files.copy(first, packed.resolve("app.log." + index + ".gz")).toString());
    }
    return files;
  }

  private Child remote(int port, String glob) {
    return bench.registor(
        List.of("--drive", Daemon.url(port), "--decompress", "-aP", pattern, glob), false);
  }

  private static Child peer(List<String> command) {
    return new Child(command, false, Child.PATIENT_SECONDS);
  }

  /** Each runs once first, to warm the daemon and the page cache. */
  private List<Timing> race(List<Child> commands) throws IOException {
    List<Race.Contender> contenders = new ArrayList<>();
    for (Child command : commands) {
      command.run();
      contenders.add(() -> command.run().lineCount());
    }
    return bench.race().medians(contenders);
  }

  private void compare(String figure, String target, double ratio, double least) {
    sheet.target(figure, target, Sheet.decimal(ratio, 2), ratio >= least);
  }

  private static List<String> with(List<String> files, String... arguments) {
    return Stream.concat(Stream.of(arguments), files.stream()).toList();
  }
}
