package io.registor.tools.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares a file in {@code api} with the build. Each line of one is a promise of its own. */
final class Listings {
  static final Path API = Path.of("..", "api");

  private Listings() {}

  /** With {@code -Dregistor.api=add} the file gains the new lines. It never loses one. */
  static void check(String name, SortedSet<String> built) throws IOException {
    Path file = API.resolve(name);
    SortedSet<String> promised = new TreeSet<>(Files.readAllLines(file));
    if ("add".equals(System.getProperty("registor.api"))) {
      promised.addAll(built);
      Files.write(file, promised);
    }
    assertThat(promised.stream().filter(line -> !built.contains(line)))
        .as("promises in api/%s that this build breaks", name)
        .isEmpty();
    assertThat(built.stream().filter(line -> !promised.contains(line)))
        .as("what this build adds to api/%s; see api/README.md", name)
        .isEmpty();
  }

  /** The main sources of all modules. */
  static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path root : modules.map(module -> module.resolve("src/main/java")).toList()) {
        try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.empty()) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  /** A source's class and all those within it, uninitialised. */
  static Stream<Class<?>> classesOf(Path source) {
    String name = source.toString().replaceAll(".*/src/main/java/|\\.java$", "").replace('/', '.');
    try {
      return name.endsWith("-info")
          ? Stream.empty()
          : withNested(Class.forName(name, false, Listings.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(name + " is neither built nor in a package marked internal", e);
    }
  }

  private static Stream<Class<?>> withNested(Class<?> type) {
    return Stream.concat(
        Stream.of(type), Stream.of(type.getDeclaredClasses()).flatMap(Listings::withNested));
  }
}
