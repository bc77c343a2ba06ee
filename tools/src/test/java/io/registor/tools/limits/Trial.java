package io.registor.tools.limits;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How to try one limit at any size.
 *
 * @param what the first cell of its row in {@code docs/limits.md}
 * @param refusal a part of the message past the limit, with {@code %d} for the row's figure
 */
record Trial(String what, String refusal, Attempt attempt) {
  interface Attempt {
    /** Status 0 if all went well. The folder is empty. */
    Run at(int size, Path folder) throws IOException;
  }

  /** The pieces from 0 up to {@code count}, with a separator between them. */
  static String join(int count, String separator, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining(separator));
  }

  /** Runs a command on the file {@code input}, with this text. */
  static Run on(String input, Path folder, String... arguments) throws IOException {
    Files.writeString(folder.resolve("input"), input);
    return Run.in(folder, arguments);
  }

  /** A run that fails unless it has printed just this. */
  static Run expecting(String out, Run run) {
    return run.status() != 0 || run.out().equals(out)
        ? run
        : new Run(3, "", "a wrong answer: " + run.out().lines().limit(2).toList());
  }
}
