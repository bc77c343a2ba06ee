package io.registor.tools.bench;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.registor.tools.process.CommandException;
import io.registor.tools.process.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The text that is searched.
 *
 * @param unit the given files, joined
 * @param large copies of the unit, so that its counts are a multiple of the unit's
 */
record Corpus(Path unit, Path large, long copies) {
  private static final int MAX_SAMPLE_BYTES = 24_000_000;

  /** Twain, the three subtitle texts and the logs. */
  static List<Path> shared(Path home) throws CommandException, IOException {
    Path corpora = home.resolve("../shared/data/corpora");
    if (!Files.isDirectory(corpora)) {
      throw new CommandException(
          "../shared/data/corpora is missing; name your own text: registor bench grep FILE...");
    }
    List<Path> files = new ArrayList<>(List.of(corpora.resolve("twain.txt.gz")));
    for (String folder : List.of("text", "logs")) {
      try (Stream<Path> listed = Files.list(corpora.resolve(folder))) {
        listed
            .filter(file -> Folder.nameOf(file).matches(".*\\.(txt\\.gz|log|log\\.gz)"))
            .sorted()
            .forEach(files::add);
      }
    }
    return files;
  }

  static List<Path> named(List<String> names, Folder folder) throws CommandException, IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (!Files.isRegularFile(file) || !Files.isReadable(file) || Files.size(file) == 0) {
        throw new CommandException(name + ": not a readable file with text in it");
      }
      files.add(file);
    }
    return files;
  }

  /** A file that ends in {@code .gz} is unpacked. */
  static InputStream open(Path file) throws IOException {
    return file.toString().endsWith(".gz")
        ? new GZIPInputStream(Files.newInputStream(file))
        : Files.newInputStream(file);
  }

  static Corpus build(List<Path> files, long sizeBytes, Path scratch) throws IOException {
    Path unit = scratch.resolve("unit");
    try (OutputStream out = Files.newOutputStream(unit)) {
      for (Path file : files) {
        try (InputStream in = open(file)) {
          in.transferTo(out);
        }
        out.write('\n');
      }
    }
    long copies = Math.max(1, Math.round((double) sizeBytes / Files.size(unit)));
    Path large = scratch.resolve("large");
    try (FileChannel channel = FileChannel.open(large, CREATE_NEW, WRITE)) {
      for (long copy = 0; copy < copies; copy++) {
        Files.copy(unit, Channels.newOutputStream(channel));
      }
      // Or the kernel would write it back during the measurements.
      channel.force(false);
    }
    return new Corpus(unit, large, copies);
  }

  /** The start of the text, as much as is easily held in memory. */
  byte[] sample() throws IOException {
    try (InputStream in = Files.newInputStream(unit)) {
      return in.readNBytes(MAX_SAMPLE_BYTES);
    }
  }
}
