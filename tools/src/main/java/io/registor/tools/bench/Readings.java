package io.registor.tools.bench;

import io.registor.tools.process.Output;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Generated readings of checkpoints, the same as CSV and as the paper's 128-bit tuples. */
record Readings(int rows, int keys) {
  static final String LAYOUT = "time:u32,runner:u32,checkpoint:u32,speed:u32";

  /**
   * The window of the timed rule, in rows for each key. It cuts off about a quarter of the matches.
   */
  private static final int WINDOW_ROWS_PER_KEY = 3;

  private static final int CHECKPOINTS = 4;
  private static final String HEADER = "time,runner,checkpoint,speed\n";

  private interface Sink {
    void accept(int time, int runner, int checkpoint, int speed) throws IOException;
  }

  /** Stands for a set of matches: their number, and the sum of their last rows. */
  static long digest(long matches, long sumOfLastRows) {
    return 1_000_003 * sumOfLastRows + matches;
  }

  int window() {
    return WINDOW_ROWS_PER_KEY * keys;
  }

  Path writeCsv(Path file) throws IOException {
    try (OutputStream stream = Files.newOutputStream(file)) {
      Output out = new Output(stream);
      out.ascii(HEADER);
      generate(
          (time, runner, checkpoint, speed) -> {
            for (int value : new int[] {time, runner, checkpoint}) {
              out.number(value);
              out.write(',');
            }
            out.number(speed);
            out.write('\n');
          });
      out.flush();
    }
    return file;
  }

  Path writeTuples(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      ByteBuffer tuple = ByteBuffer.allocate(4 * Integer.BYTES);
      generate(
          (time, runner, checkpoint, speed) ->
              out.write(
                  tuple
                      .clear()
                      .putInt(time)
                      .putInt(runner)
                      .putInt(checkpoint)
                      .putInt(speed)
                      .array()));
    }
    return file;
  }

  /** Every key passes checkpoint 0, then 1 for as long as the rows last, then 2: one match each. */
  Path writeLiveCsv(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(HEADER);
      for (int row = 0; row < rows; row++) {
        int checkpoint = row < keys ? 0 : row < rows - keys ? 1 : 2;
        out.write(row + "," + row % keys + "," + checkpoint + ",12\n");
      }
    }
    return file;
  }

  /** The digest of {@code A B+ C}, worked out directly: a key's A, then B's, then C. */
  long expected(long window) throws IOException {
    int[] started = new int[keys];
    int[] stage = new int[keys];
    long[] totals = new long[2];
    generate(
        (time, runner, checkpoint, _) -> {
          if (checkpoint == 2 && stage[runner] == 2 && time - started[runner] <= window) {
            totals[0]++;
            totals[1] += time;
          }
          started[runner] = checkpoint == 0 ? time : started[runner];
          stage[runner] = checkpoint == 0 ? 1 : checkpoint == 1 && stage[runner] > 0 ? 2 : 0;
        });
    return digest(totals[0], totals[1]);
  }

  /** A row's time is its number. */
  private void generate(Sink sink) throws IOException {
    SplittableRandom random = new SplittableRandom(keys);
    for (int row = 1; row <= rows; row++) {
      sink.accept(row, random.nextInt(keys), random.nextInt(CHECKPOINTS), random.nextInt(30));
    }
  }
}
