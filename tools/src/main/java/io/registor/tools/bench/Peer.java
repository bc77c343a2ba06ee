package io.registor.tools.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A search program to compare with. */
enum Peer {
  RIPGREP("ripgrep", "rg"),
  UGREP("ugrep", "ugrep"),
  GNU_GREP("GNU grep", "grep");

  static final String HOW_TO_INSTALL =
      "`micromamba create -p DIR -c conda-forge ripgrep ugrep grep` puts all three in DIR/bin.";

  private final String title;
  private final String program;

  Peer(String title, String program) {
    this.title = title;
    this.program = program;
  }

  String title() {
    return title;
  }

  /** The first of each on a search path. Another maker's {@code grep} does not count. */
  static Map<Peer, Path> find(String searchPath) throws IOException {
    Map<Peer, Path> found = new EnumMap<>(Peer.class);
    for (String folder : searchPath.split(File.pathSeparator, -1)) {
      for (Peer peer : values()) {
        Path file = Path.of(folder, peer.program).toAbsolutePath();
        if (!found.containsKey(peer)
            && Files.isRegularFile(file)
            && Files.isExecutable(file)
            && version(file).contains(peer.title)) {
          found.put(peer, file);
        }
      }
    }
    return found;
  }

  static String version(Path program) throws IOException {
    return new Child(List.of(program.toString(), "--version"), false, Child.PATIENT_SECONDS)
        .run()
        .firstLine();
  }

  /** The flags that choose each of its engines for a pattern. The caller finds the quickest. */
  List<String> engines(BenchPattern pattern) {
    if (pattern.fixed()) {
      return List.of("-F");
    }
    return this == RIPGREP ? List.of("--engine=default", "-P") : List.of("-P", "-E");
  }

  /** What else it needs to do no more work than we do. GNU grep goes by the locale. */
  List<String> flags(BenchPattern pattern) {
    List<String> flags = new ArrayList<>();
    if (this == RIPGREP) {
      flags.add("--no-config");
    }
    if (!pattern.utf8() && this != GNU_GREP) {
      flags.add(this == RIPGREP ? "--no-unicode" : "-U");
    }
    return flags;
  }
}
