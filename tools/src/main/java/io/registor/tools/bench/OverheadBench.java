package io.registor.tools.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** What the command costs apart from scanning: starting, visiting many files, and memory. */
final class OverheadBench {
  private static final int SMALL_FILE_BYTES = 1024;
  private static final int TREE_FILE_BYTES = 2048;
  private static final int FILES_PER_FOLDER = 100;
  private static final int MAX_SLOWDOWN = 5;
  private static final String SLOWDOWN_TARGET = "within " + MAX_SLOWDOWN + " times";
  private static final int MAX_MEGABYTES = 400;
  private static final long SAMPLE_NANOS = 5_000_000;
  private static final String PATTERN = "Tom [A-Z]";

  private final Bench bench;
  private final Sheet sheet;

  OverheadBench(Bench bench) {
    this.bench = bench;
    this.sheet = bench.sheet();
  }

  void startUp() throws IOException {
    Path file = bench.scratch().resolve("small");
    byte[] sample = bench.corpus().sample();
    Files.write(file, Arrays.copyOf(sample, Math.min(sample.length, SMALL_FILE_BYTES)));
    Child ours = bench.registor(List.of("-an", PATTERN, file.toString()), false);
    compare("the whole command on a 1 KB file, against an empty Java program", ours, emptyJava());
  }

  void tree(int fileCount) throws IOException {
    String figure = "`-r` over " + Sheet.decimal(fileCount, 0) + " small files, against GNU grep";
    Path grep = bench.peers().get(Peer.GNU_GREP);
    if (grep == null) {
      sheet.unmeasured(figure, SLOWDOWN_TARGET, "the peer is missing");
      return;
    }
    String root = writeTree(fileCount).toString();
    List<Timing> medians =
        compare(
            figure,
            bench.registor(List.of("-ran", PATTERN, root), false),
            new Child(
                List.of(grep.toString(), "-ran", PATTERN, root), false, Child.PATIENT_SECONDS));
    if (!sheet.checkOurs(medians.get(0), medians.get(1).count())) {
      sheet.paragraph("With `-r`, Registor printed another number of lines than GNU grep.");
    }
  }

  /** Samples the command's memory while it prints every word of the large file. */
  void memory() throws IOException {
    Child search =
        bench.registor(List.of("-aoE", "[A-Za-z]+", bench.corpus().large().toString()), false);
    peakMemory(sheet, "resident memory, cached file pages aside", search, MAX_MEGABYTES);
  }

  /** Of a search that prints a line for each match. */
  static void peakMemory(Sheet sheet, String figure, Child search, int maxMegabytes)
      throws IOException {
    String target = "under " + maxMegabytes + " MB";
    AtomicLong peakBytes = new AtomicLong();
    Timing run =
        search
            .run(process -> Thread.ofPlatform().daemon().start(() -> watch(process, peakBytes)))
            .lineCount();
    if (peakBytes.get() == 0) {
      sheet.unmeasured(figure, target, "this system does not report it");
      return;
    }
    double megabytes = peakBytes.get() / 1e6;
    String matches = Sheet.decimal((double) run.count(), 0) + " matches";
    String measured = Sheet.decimal(megabytes, 0) + " MB, printing " + matches;
    sheet.target(
        figure, target, run.done() ? measured : "failed", run.done() && megabytes < maxMegabytes);
  }

  private List<Timing> compare(String figure, Child ours, Child theirs) throws IOException {
    List<Timing> medians =
        bench.race().medians(List.of(() -> ours.run().lineCount(), () -> theirs.run().lineCount()));
    Timing our = medians.get(0);
    Timing their = medians.get(1);
    double slowdown = our.seconds() / their.seconds();
    String times = our.milliseconds() + " ms against " + their.milliseconds();
    sheet.target(
        figure,
        SLOWDOWN_TARGET,
        Sheet.decimal(slowdown, 2) + " times (" + times + ")",
        our.done() && slowdown <= MAX_SLOWDOWN);
    return medians;
  }

  /** The same JVM with its default flags, and one class file in a folder. */
  private Child emptyJava() throws IOException {
    Path classes = bench.scratch().resolve("classes");
    Path folder = classes.resolve(EmptyProgram.class.getPackageName().replace('.', '/'));
    String file = EmptyProgram.class.getSimpleName() + ".class";
    try (InputStream in = requireNonNull(EmptyProgram.class.getResourceAsStream(file))) {
      Files.copy(in, Files.createDirectories(folder).resolve(file));
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Child(
        List.of(java, "-cp", classes.toString(), EmptyProgram.class.getName()),
        false,
        Child.PATIENT_SECONDS);
  }

  private Path writeTree(int fileCount) throws IOException {
    Path root = bench.scratch().resolve("tree");
    byte[] sample = bench.corpus().sample();
    for (int index = 0; index < fileCount; index++) {
      Path folder = Files.createDirectories(root.resolve("d" + index / FILES_PER_FOLDER));
      int start = (int) ((long) index * TREE_FILE_BYTES % sample.length);
      try (OutputStream out = Files.newOutputStream(folder.resolve("f" + index))) {
        out.write(sample, start, Math.min(TREE_FILE_BYTES, sample.length - start));
      }
    }
    return root;
  }

  /** The kernel keeps no peak of anonymous memory alone. The launcher becomes the JVM. */
  static void watch(Process process, AtomicLong peakBytes) {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    try {
      while (process.isAlive()) {
        for (String line : Files.readAllLines(status)) {
          if (line.startsWith("RssAnon:")) {
            peakBytes.accumulateAndGet(
                1024 * Long.parseLong(line.replaceAll("\\D", "")), Math::max);
          }
        }
        LockSupport.parkNanos(SAMPLE_NANOS);
      }
    } catch (IOException ignored) {
      // The process has ended, or the system has no /proc.
    }
  }
}
