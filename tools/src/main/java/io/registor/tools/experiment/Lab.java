package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.host.Stats;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * What the experiments share: their text, a folder for files, and the trials that have been run.
 */
final class Lab {
  /** The start of a line that {@link #marked} has chosen. */
  static final String MARK = "QZXMARK";

  private static final int STEADY_BYTES = 128 << 20;
  private static final int MAX_COPIES = 4096;

  /** The text, and how the report names it. */
  record Text(Path file, String description) {}

  final Text text;
  final long seed;

  /** Where the Protomata and PowerEN rules are, if the user has them. */
  final @Nullable Path rules;

  final Progress progress;
  private final Path scratch;
  private final Map<Trial, Trial.Outcome> outcomes = new HashMap<>();

  Lab(Text text, long seed, @Nullable Path rules, Path scratch, Progress progress) {
    this.text = text;
    this.seed = seed;
    this.rules = rules;
    this.scratch = scratch;
    this.progress = progress;
  }

  /** Runs those that have not been run yet, one on each core. */
  void runAll(List<Trial> trials) throws IOException {
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.min(8, Runtime.getRuntime().availableProcessors()));
    try {
      Map<Trial, Future<Trial.Outcome>> running = new LinkedHashMap<>();
      trials.stream()
          .distinct()
          .filter(trial -> !outcomes.containsKey(trial))
          .forEach(trial -> running.put(trial, pool.submit(() -> trial.run(seed))));
      int done = 0;
      for (Map.Entry<Trial, Future<Trial.Outcome>> entry : running.entrySet()) {
        outcomes.put(entry.getKey(), entry.getValue().get());
        progress.show(++done, running.size());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the experiment was interrupted", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new IOException(String.valueOf(e.getCause()), e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Of a trial that {@link #runAll} was given. */
  Trial.Outcome outcome(Trial trial) {
    return requireNonNull(outcomes.get(trial));
  }

  Stats stats(Trial trial) {
    return outcome(trial).stats();
  }

  /** As large as the text, but within what a generator easily makes. */
  int generatedBytes() throws IOException {
    return Math.clamp(Files.size(text.file()), 100_000, 8_000_000);
  }

  /** So many copies of the text that the first page's delay does not count. */
  int steadyCopies() throws IOException {
    return Math.clamp(STEADY_BYTES / Files.size(text.file()), 1, MAX_COPIES);
  }

  Path write(String name, byte[] bytes) throws IOException {
    return Files.write(scratch.resolve(name), bytes);
  }

  /** The text, with this share of its lines, evenly spread, starting with {@link #MARK}. */
  Path marked(double percent) throws IOException {
    Path file = scratch.resolve("marked-" + percent);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(text.file()));
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      double due = 50;
      int previous = '\n';
      for (int value = in.read(); value >= 0; previous = value, value = in.read()) {
        due += previous == '\n' ? percent : 0;
        if (due >= 100) {
          due -= 100;
          out.write(MARK.getBytes(UTF_8));
        }
        out.write(value);
      }
    }
    return file;
  }
}
