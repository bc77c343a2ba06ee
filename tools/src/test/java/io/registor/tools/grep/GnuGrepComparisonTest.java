package io.registor.tools.grep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.registor.tools.Run;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each line of {@code corners.txt} here and in the installed GNU grep. */
class GnuGrepComparisonTest {
  private static final Map<String, String> FILES =
      Map.ofEntries(
          Map.entry("seq", "one\nhit a\ntwo\nthree\nfour\n\nhit b hit\nhit c\nfive\nsix\nHIT\n"),
          Map.entry("dos", "a hit\r\n\r\nhit and more\r\nnone\r\n"),
          Map.entry("blob", "hit\0one\nhit two\n"),
          Map.entry("latin", "hit\ncaf\udce9 hit\nhit again\n"),
          Map.entry("empty", ""),
          Map.entry("newline", "\n"),
          Map.entry("globs", "*.c  \n\nnotes.*\n"),
          Map.entry("t/main.c", "hit\n"),
          Map.entry("t/notes.md", "hit\n"),
          Map.entry("t/.hidden", "hit\n"),
          Map.entry("t/[x].h", "hit\n"),
          Map.entry("t/lib/B1.h", "hit\n"),
          Map.entry("t/lib/util.c", "miss\n"));

  @TempDir static Path folder;

  @BeforeAll
  static void makeFiles() throws IOException, InterruptedException {
    assumeTrue(
        gnuGrep(Map.of(), List.of("--version"))
            .out()
            .matches("(?s)grep \\(GNU grep\\) 3\\.([89]|\\d\\d).*"),
        "GNU grep 3.8 or later is not installed");
    for (Map.Entry<String, String> entry : FILES.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, OsText.encode(entry.getValue()));
    }
    Path links = Files.createDirectory(folder.resolve("links"));
    Files.createSymbolicLink(links.resolve("file"), Path.of("../dos"));
    Files.createSymbolicLink(links.resolve("folder"), Path.of("../t/lib"));
    Files.createSymbolicLink(links.resolve("loop"), Path.of("."));
    Files.createSymbolicLink(links.resolve("device"), Path.of("/dev/null"));
    Path broken = Files.createDirectory(folder.resolve("broken"));
    Files.createSymbolicLink(broken.resolve("dangling"), Path.of("nowhere"));
    Files.createSymbolicLink(broken.resolve("self"), Path.of("self"));
  }

  /** JUnit would warn of a link that leads out of its folder. */
  @AfterAll
  static void unlinkDevice() throws IOException {
    Files.deleteIfExists(folder.resolve("links/device"));
  }

  static List<String> corners() throws IOException {
    try (InputStream in = GnuGrepComparisonTest.class.getResourceAsStream("corners.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("corners")
  void agrees(String line) throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>();
    List<String> arguments = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      if (arguments.isEmpty() && word.matches("[A-Z_]+=.*")) {
        String[] assignment = word.split("=", 2);
        environment.put(assignment[0], assignment[1]);
      } else {
        arguments.add(word.equals("''") ? "" : word);
      }
    }
    Run expected = gnuGrep(environment, arguments);
    arguments.addFirst("grep");

    Run actual = Run.of(folder, environment, FILES.get("seq"), arguments);

    assertThat(actual.status()).as(line + " " + actual.err()).isEqualTo(expected.status());
    if (line.matches("(.* )?(-[rR]|-d ?rec).*")) {
      // GNU grep takes a folder's entries in no set order.
      assertThat(actual.out().lines().sorted().toList())
          .as(line)
          .isEqualTo(expected.out().lines().sorted().toList());
    } else {
      assertThat(actual.out()).as(line).isEqualTo(expected.out());
    }
    assertThat(fileMessages(actual)).as(line).isEqualTo(fileMessages(expected));
  }

  /** What is said about files must be the same. Other messages are in our own words. */
  private static List<String> fileMessages(Run run) {
    return run.err()
        .lines()
        .filter(line -> line.matches(".*(directory|directory loop|links|binary file matches)"))
        .map(line -> line.substring(line.indexOf(": ")))
        .sorted()
        .toList();
  }

  private static Run gnuGrep(Map<String, String> environment, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "cat seq 2>&- | grep \"$@\"", "sh"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    String out = OsText.decode(process.getInputStream().readAllBytes());
    String err = OsText.decode(process.getErrorStream().readAllBytes());
    return new Run(process.waitFor(), out, err);
  }
}
