package io.registor.tools.bench;

import io.registor.host.internal.BlockIo;
import io.registor.host.internal.Session;
import io.registor.protocol.nvme.Identify;
import io.registor.tools.process.CommandException;
import io.registor.tools.report.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/** {@code bench link}: the daemon, on a stored drive that holds the large file. */
final class LinkBench {
  /** A rare word, several words, and a pattern that keeps both cores busy. */
  static final List<Integer> PATTERNS = List.of(1, 6, 9);

  private static final Path FILE = Path.of("/large");
  private static final double GIGABIT_BYTES_PER_SECOND = 125e6;
  private static final int READS_IN_FLIGHT = 4;
  private static final double LATENCY_SECONDS = 3;
  private static final int IDLE_SECONDS = 5;

  private final Bench bench;
  private final Sheet sheet;
  private final Daemon daemon;
  private final long fileBytes;

  private LinkBench(Bench bench, Daemon daemon) throws IOException {
    this.bench = bench;
    this.sheet = bench.sheet();
    this.daemon = daemon;
    this.fileBytes = Files.size(bench.corpus().large());
  }

  static void run(Bench bench, List<BenchPattern> patterns) throws CommandException, IOException {
    try (Daemon daemon = Daemon.start(bench.launcher(), createDrive(bench).toString());
        Session remote = daemon.connect()) {
      LinkBench link = new LinkBench(bench, daemon);
      link.warmSearches(remote, patterns);
      link.slowLink(patterns.getFirst());
      link.sequentialReads(remote.blocks());
      link.latencies(remote.blocks(), patterns);
      link.idle();
    }
  }

  private static Path createDrive(Bench bench) throws IOException {
    Path folder = Files.createDirectory(bench.scratch().resolve("files"));
    Path file = Files.createLink(folder.resolve("large"), bench.corpus().large());
    Path drive = bench.scratch().resolve("drive");
    String size = ((2 * Files.size(file)) >> 20) + 128 + "M";
    List<String> command =
        List.of(
            bench.launcher().toString(),
            "drive",
            "create",
            drive.toString(),
            "--size",
            size,
            "--from",
            folder.toString());
    Child.Result result = new Child(command, false, Child.PATIENT_SECONDS).run();
    if (result.status() != 0) {
      throw new IOException(result.firstLine());
    }
    return drive;
  }

  private void warmSearches(Session remote, List<BenchPattern> patterns)
      throws CommandException, IOException {
    sheet.table(
        "Warm line counts in " + Sheet.decimal(fileBytes / 1e6, 0) + " MB, in measured ms:",
        List.of("No.", "Pattern", "Embedded", "Daemon", "Ratio"));
    double logSum = 0;
    try (Session embedded = WarmSearch.openSession()) {
      for (BenchPattern pattern : patterns) {
        List<String> alternatives = pattern.alternatives(bench.corpus());
        List<Timing> times =
            bench
                .race()
                .medians(
                    List.of(
                        WarmSearch.prepare(embedded, pattern, alternatives, bench.corpus().large()),
                        WarmSearch.prepare(remote, pattern, alternatives, FILE)));
        double ratio = ratio(times.getFirst(), times.getLast());
        logSum += Math.log(ratio);
        sheet.row(
            List.of(
                pattern.cells(),
                times.getFirst().milliseconds(),
                times.getLast().cell(times.getFirst().count()),
                Sheet.decimal(ratio, 2)));
      }
    }
    atLeast(
        "warm search over loopback, against the embedded drive",
        0.8,
        Math.exp(logSum / patterns.size()));
  }

  private void slowLink(BenchPattern pattern) throws IOException {
    String figure = "a selective search over 1 Gbit/s, against reading the file into ripgrep";
    Path ripgrep = bench.peers().get(Peer.RIPGREP);
    if (ripgrep == null || pattern.kind() != BenchPattern.Kind.PLAIN) {
      sheet.unmeasured(
          figure,
          "15 times as fast",
          ripgrep == null ? "ripgrep is missing" : "the first pattern is no plain expression");
      return;
    }
    try (Loopback sender = Loopback.sending(bench.corpus().large());
        Loopback fileLink = Loopback.limiting(sender.port(), GIGABIT_BYTES_PER_SECOND);
        Loopback driveLink = Loopback.limiting(daemon.port(), GIGABIT_BYTES_PER_SECOND)) {
      Child ours =
          bench.registor(
              List.of(
                  "--drive", Daemon.url(driveLink.port()), "-acP", pattern.text(), FILE.toString()),
              false);
      Child theirs =
          new Child(
              List.of(ripgrep.toString(), "--no-config", "--no-unicode", "-ac", pattern.text()),
              false,
              Child.PATIENT_SECONDS);
      List<Timing> times =
          bench
              .race()
              .medians(
                  List.of(
                      () -> theirs.run(process -> feed(fileLink, process)).printedCount(),
                      () -> ours.run().printedCount()));
      sheet.table(
          "Whole commands for pattern "
              + pattern.number()
              + ", through a relay that is held to 1 Gbit/s, in measured ms:",
          List.of("The file into ripgrep", "`registor grep --drive`"));
      sheet.row(
          List.of(times.getFirst().milliseconds(), times.getLast().cell(times.getFirst().count())));
      atLeast(figure, 15, ratio(times.getFirst(), times.getLast()));
    }
  }

  private static void feed(Loopback link, Process process) {
    try (SocketChannel socket = Loopback.connect(link.port())) {
      Loopback.copy(socket, Channels.newChannel(process.getOutputStream()), _ -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void sequentialReads(BlockIo blocks) throws IOException {
    try (Loopback sender = Loopback.sending(bench.corpus().large())) {
      Race.Contender plain =
          () -> {
            long start = System.nanoTime();
            try (SocketChannel socket = Loopback.connect(sender.port())) {
              return Timing.since(start, Loopback.copy(socket, null, _ -> {}));
            }
          };
      long first = remoteStart();
      List<Timing> times =
          bench.race().medians(List.of(plain, () -> readSequentially(blocks, first)));
      sheet.table(
          "The file's bytes over loopback, in measured MB/s:",
          List.of("A plain TCP copy", "Reads of 1 MiB, " + READS_IN_FLIGHT + " in flight"));
      sheet.row(
          times.stream().map(time -> Sheet.decimal(fileBytes / 1e6 / time.seconds(), 0)).toList());
      atLeast(
          "unpaced sequential reads, against a plain TCP copy",
          0.6,
          ratio(times.getFirst(), times.getLast()));
    }
  }

  /** Where the file starts. It goes on from there, but for ext4's own few blocks. */
  private long remoteStart() throws IOException {
    try (Session session = daemon.connect()) {
      return session.layout(FILE).getFirst().address();
    }
  }

  private Timing readSequentially(BlockIo blocks, long first) throws IOException {
    byte[][] buffers = new byte[READS_IN_FLIGHT][Identify.MAX_TRANSFER_BYTES];
    ArrayDeque<BlockIo.Pending> reads = new ArrayDeque<>();
    long start = System.nanoTime();
    for (int index = 0; (long) index * Identify.MAX_TRANSFER_BYTES < fileBytes; index++) {
      if (reads.size() == READS_IN_FLIGHT) {
        reads.removeFirst().await();
      }
      byte[] buffer = buffers[index % READS_IN_FLIGHT];
      reads.add(blocks.startRead(first + (long) index * buffer.length, buffer, 0, buffer.length));
    }
    for (BlockIo.Pending read : reads) {
      read.await();
    }
    return Timing.since(start, fileBytes);
  }

  private void latencies(BlockIo blocks, List<BenchPattern> patterns)
      throws CommandException, IOException {
    long first = remoteStart();
    sheet.table(
        "Random reads of 4 KiB, one at a time, in measured microseconds:",
        List.of("Another client", "Median", "99th percentile", "Its searches"));
    sample(blocks, first);
    long[] idle = sample(blocks, first);
    latencyRow("is idle", idle, 0);
    double worst = 0;
    try (Session other = daemon.connect()) {
      for (BenchPattern pattern : patterns) {
        WarmSearch search =
            WarmSearch.prepare(other, pattern, pattern.alternatives(bench.corpus()), FILE);
        AtomicBoolean sampling = new AtomicBoolean(true);
        CompletableFuture<Integer> searches =
            CompletableFuture.supplyAsync(
                () -> repeat(search, sampling), work -> Thread.ofPlatform().daemon().start(work));
        long[] busy = sample(blocks, first);
        sampling.set(false);
        latencyRow("searches for pattern " + pattern.number(), busy, searches.join());
        worst = Math.max(worst, (double) percentile(busy, 99) / percentile(idle, 99));
      }
    }
    sheet.target(
        "99th-percentile latency during the worst of those searches, against idle",
        "within 10 times",
        Sheet.decimal(worst, 1),
        worst <= 10);
  }

  private static int repeat(WarmSearch search, AtomicBoolean wanted) {
    try {
      int count = 0;
      for (; wanted.get(); count++) {
        search.run();
      }
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nanoseconds, sorted. */
  private long[] sample(BlockIo blocks, long first) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    LongStream.Builder latencies = LongStream.builder();
    byte[] block = new byte[Identify.BLOCK_BYTES];
    for (long now = System.nanoTime(), end = now + (long) (LATENCY_SECONDS * 1e9);
        now < end;
        now = System.nanoTime()) {
      blocks.read(
          first + random.nextLong(Math.max(1, fileBytes / block.length)) * block.length,
          block,
          0,
          block.length);
      latencies.add(System.nanoTime() - now);
    }
    return latencies.build().sorted().toArray();
  }

  private void latencyRow(String load, long[] nanos, int searches) {
    sheet.row(
        List.of(
            load,
            Sheet.decimal(percentile(nanos, 50) / 1e3, 0),
            Sheet.decimal(percentile(nanos, 99) / 1e3, 0),
            Integer.toString(searches)));
  }

  private static long percentile(long[] sorted, int percent) {
    return sorted[(int) ((sorted.length - 1L) * percent / 100)];
  }

  /** One client stays connected, and keeps its controller alive. */
  private void idle() {
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    double before = daemon.cpuSeconds();
    long start = System.nanoTime();
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(IDLE_SECONDS));
    double percent = 100 * (daemon.cpuSeconds() - before) / ((System.nanoTime() - start) / 1e9);
    sheet.target(
        "an idle daemon with one client",
        "under 1% of a core",
        Sheet.decimal(percent, 1) + "%",
        percent < 1);
  }

  /** How many times as fast ours is. It must have counted the same. */
  private double ratio(Timing theirs, Timing ours) {
    sheet.checkOurs(ours, theirs.count());
    return theirs.seconds() / ours.seconds();
  }

  private void atLeast(String figure, double target, double ratio) {
    sheet.target(
        figure,
        Numbers.rounded(target, 2) + " times as fast",
        Sheet.decimal(ratio, 2),
        ratio >= target);
  }
}
