package io.registor.tools.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes and changes images with the usual tools. A test that needs a missing program is skipped.
 */
final class Images {
  private Images() {}

  /** Returns the output. */
  static String feed(Path input, String program, Object... arguments) throws IOException {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed");
    List<String> command = new ArrayList<>(List.of(found.get().toString()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Process process =
        new ProcessBuilder(command).redirectInput(input.toFile()).redirectErrorStream(true).start();

    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }

  /** Makes a file system of a folder. The options are split at spaces. */
  static Path image(Path image, Path folder, String size, String options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(List.of("-qF", "-d", folder, image, size));
    feed(Path.of("/dev/null"), "mke2fs", arguments.toArray());
    return image;
  }

  static String debugfs(Path image, String... requests) throws IOException {
    Path script = Files.write(image.resolveSibling("requests"), List.of(requests));
    return feed(script, "debugfs", "-w", "-f", "-", image);
  }
}
