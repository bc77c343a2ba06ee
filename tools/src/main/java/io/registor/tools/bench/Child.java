package io.registor.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * A command to time. Its output is read through a pipe, since some programs stop early when they
 * write to {@code /dev/null}.
 */
record Child(List<String> command, boolean utf8, double limitSeconds) {
  /** A limit that only a hang reaches. */
  static final double PATIENT_SECONDS = 300;

  private static final int HEAD_BYTES = 512;

  /** What a run printed: its first line, and how many there were. */
  record Result(double seconds, boolean cutOff, int status, String firstLine, long lines) {
    /** For a command that prints a count, or nothing for zero. */
    Timing printedCount() {
      boolean number = firstLine.matches("[0-9]{1,18}");
      return timing(number ? Long.parseLong(firstLine) : 0, number || firstLine.isEmpty());
    }

    Timing lineCount() {
      return timing(lines, true);
    }

    private Timing timing(long count, boolean understood) {
      if (cutOff) {
        return new Timing(seconds, 0, Timing.Ending.CUT_OFF);
      }
      boolean succeeded = understood && (status == 0 || status == 1);
      return new Timing(seconds, count, succeeded ? Timing.Ending.DONE : Timing.Ending.FAILED);
    }
  }

  Result run() throws IOException {
    return run(process -> {});
  }

  Result run(Consumer<Process> onStart) throws IOException {
    return run(onStart, OutputStream.nullOutputStream());
  }

  /** Also writes all that it prints to {@code copy}. */
  Result run(Consumer<Process> onStart, OutputStream copy) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", utf8 ? "C.UTF-8" : "C");
    long start = System.nanoTime();
    Process process = builder.start();
    // The handle's destroy leaves the pipe open, so that the read below ends normally.
    CompletableFuture.delayedExecutor(Math.round(1000 * limitSeconds), MILLISECONDS)
        .execute(process.toHandle()::destroyForcibly);
    onStart.accept(process);
    process.getOutputStream().close();
    try (InputStream output = process.getInputStream()) {
      byte[] head = output.readNBytes(HEAD_BYTES);
      copy.write(head);
      long lines = newlines(head, head.length);
      byte[] buffer = new byte[64 * 1024];
      for (int length; (length = output.read(buffer)) >= 0; ) {
        copy.write(buffer, 0, length);
        lines += newlines(buffer, length);
      }
      int status = process.waitFor();
      double seconds = (System.nanoTime() - start) / 1e9;
      String firstLine = new String(head, UTF_8).lines().findFirst().orElse("");
      return new Result(seconds, seconds >= limitSeconds, status, firstLine, lines);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private static int newlines(byte[] bytes, int length) {
    int count = 0;
    for (int at = 0; at < length; at++) {
      count += bytes[at] == '\n' ? 1 : 0;
    }
    return count;
  }
}
