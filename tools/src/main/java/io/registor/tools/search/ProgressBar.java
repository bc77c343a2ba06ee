package io.registor.tools.search;

import io.registor.host.internal.Results;
import io.registor.tools.process.StatusLine;
import java.util.Locale;

/** Shows how far a search has come, once it has taken a second. */
final class ProgressBar implements AutoCloseable {
  private static final long DELAY_MILLIS = 1000;
  private static final long REDRAW_MILLIS = 200;
  private static final int WIDTH = 20;

  private final StatusLine line;
  private final Results<?> search;
  private final long totalBytes;
  private final long startNanos = System.nanoTime();
  private boolean closed;

  private ProgressBar(StatusLine line, Results<?> search) {
    this.line = line;
    this.search = search;
    this.totalBytes = search.expectedBytes();
  }

  static ProgressBar start(StatusLine line, Results<?> search) {
    ProgressBar bar = new ProgressBar(line, search);
    // Or Ctrl-C would leave it on the screen.
    Runtime.getRuntime().addShutdownHook(new Thread(bar::close));
    Thread.ofPlatform().daemon().name("registor-progress").start(bar::run);
    return bar;
  }

  /** The total is 0 if it is not known. */
  static String text(long doneBytes, long totalBytes, double seconds) {
    double rate = doneBytes / seconds;
    String speed = String.format(Locale.ROOT, "%,.0f MB/s", rate / 1e6);
    if (totalBytes == 0) {
      return String.format(Locale.ROOT, "%,d MB searched, %s", doneBytes / 1_000_000, speed);
    }
    double share = Math.min(1, (double) doneBytes / totalBytes);
    String bar = "#".repeat((int) (share * WIDTH));
    String left =
        doneBytes == 0
            ? ", " + Math.round(seconds) + " s so far"
            : ", " + Math.round(Math.max(0, totalBytes - doneBytes) / rate) + " s left";
    return String.format(
        Locale.ROOT,
        "[%-20s] %3d%% of %,d MB, %s%s",
        bar,
        (int) (100 * share),
        totalBytes / 1_000_000,
        speed,
        left);
  }

  @Override
  public synchronized void close() {
    closed = true;
    line.erase();
    notifyAll();
  }

  private synchronized void run() {
    try {
      for (long wait = DELAY_MILLIS; !closed; wait = REDRAW_MILLIS) {
        wait(wait);
        // A pipe has neither a total nor stored bytes.
        if (!closed && (totalBytes > 0 || search.doneBytes() > 0)) {
          line.show(text(search.doneBytes(), totalBytes, (System.nanoTime() - startNanos) / 1e9));
        }
      }
    } catch (InterruptedException ignored) {
      // The search goes on without it.
    }
  }
}
