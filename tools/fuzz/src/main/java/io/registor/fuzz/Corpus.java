package io.registor.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder that {@code tools/fuzz/run} gives a target, as its one argument. */
record Corpus(Path folder) {
  static Corpus of(String[] arguments) {
    return new Corpus(Path.of(arguments[0]));
  }

  void seed(List<byte[]> seeds) throws IOException {
    for (int index = 0; index < seeds.size(); index++) {
      Files.write(folder.resolve("corpus/seed-" + index), seeds.get(index));
    }
  }

  /** For a target's own files. It is empty at the start. */
  Path scratch() {
    return folder.resolve("scratch");
  }
}
