package io.registor.tools.limits;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tries the limits of {@code docs/limits.md} from both sides; {@code .ci/check-limits} runs it. The
 * arguments are that page, a scratch folder, and perhaps a regex that picks rows.
 *
 * <p>It runs the trials that are meant for the heap that this JVM has.
 */
final class LimitsCheck {
  /** A row without a dagger, whose second cell is a figure. */
  private static final Pattern ROW =
      Pattern.compile("\\| ([^|†]+) \\| ([0-9,]+)( bytes| KiB| MiB)? \\|.*");

  private static final long LARGE_HEAP_BYTES = 1L << 30;
  private static final int PATIENCE_SECONDS = 180;

  private LimitsCheck() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Integer> figures = figures(Path.of(arguments[0]));
    List<Trial> small =
        concat(CommandTrials.ALL, LibraryTrials.ALL, PluginTrials.ALL, WireTrials.ALL);
    List<Trial> large = concat(PatternTrials.ALL, DictionaryTrials.ALL, RowTrials.ALL);
    List<String> tried = concat(small, large).stream().map(Trial::what).sorted().toList();
    List<String> stated = figures.keySet().stream().sorted().toList();
    if (!tried.equals(stated)) {
      throw new AssertionError("the page states " + stated + ", and the trials are " + tried);
    }
    boolean passed = true;
    for (Trial trial : Runtime.getRuntime().maxMemory() < LARGE_HEAP_BYTES ? small : large) {
      if (arguments.length < 3 || trial.what().matches(arguments[2])) {
        passed &= check(trial, figures.get(trial.what()), Path.of(arguments[1]));
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static Map<String, Integer> figures(Path page) throws IOException {
    Map<String, Integer> figures = new LinkedHashMap<>();
    String text = Files.readString(page);
    for (String line : text.substring(0, text.indexOf("## Memory")).lines().toList()) {
      Matcher row = ROW.matcher(line);
      if (row.matches()) {
        int shift = " MiB".equals(row.group(3)) ? 20 : " KiB".equals(row.group(3)) ? 10 : 0;
        figures.put(row.group(1), Integer.parseInt(row.group(2).replace(",", "")) << shift);
      }
    }
    return figures;
  }

  private static boolean check(Trial trial, int limit, Path scratch) throws Exception {
    long start = System.nanoTime();
    Run at = attempt(trial, limit, scratch);
    long middle = System.nanoTime();
    Run past = attempt(trial, limit + 1, scratch);
    List<String> faults = new ArrayList<>();
    if (at.status() != 0) {
      faults.add("at the limit, " + describe(at));
    }
    if (past.status() != 2
        || past.err().lines().count() != 1
        || !past.err().contains(trial.refusal().formatted(limit))) {
      faults.add("past the limit, " + describe(past));
    }
    System.out.printf(
        "%-6s %5.1f s %5.1f s  %s%n",
        faults.isEmpty() ? "ok" : "FAILED",
        (middle - start) / 1e9,
        (System.nanoTime() - middle) / 1e9,
        trial.what());
    faults.forEach(fault -> System.out.println("       " + fault));
    return faults.isEmpty();
  }

  private static Run attempt(Trial trial, int size, Path scratch) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "trial");
    try {
      return patiently(() -> trial.attempt().at(size, folder));
    } catch (ExecutionException e) {
      // This is how the library and the wire refuse.
      if (e.getCause() instanceof IOException refusal) {
        return new Run(2, "", String.valueOf(refusal.getMessage()));
      }
      throw e;
    } catch (TimeoutException e) {
      throw new AssertionError(trial.what() + ": no answer at " + size, e);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static Run patiently(Callable<Run> work)
      throws ExecutionException, InterruptedException, TimeoutException {
    FutureTask<Run> task = new FutureTask<>(work);
    Thread.ofPlatform().daemon().start(task);
    return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  private static String describe(Run run) {
    String message = run.err().strip();
    return "status " + run.status() + ": " + message.substring(0, Math.min(300, message.length()));
  }

  @SafeVarargs
  private static List<Trial> concat(List<Trial>... lists) {
    List<Trial> all = new ArrayList<>();
    for (List<Trial> list : lists) {
      all.addAll(list);
    }
    return all;
  }
}
