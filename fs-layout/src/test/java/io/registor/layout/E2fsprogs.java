package io.registor.layout;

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

/** Runs e2fsprogs. A test that needs a missing program is skipped. */
public final class E2fsprogs {
  private E2fsprogs() {}

  /** Returns the output. Status 1 passes too: e2fsck has it when it has changed something. */
  public static String run(String program, Object... arguments) throws IOException {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed");
    List<String> command = new ArrayList<>(List.of(found.get().toString()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue())
        .as(output)
        .isBetween(0, program.equals("e2fsck") ? 1 : 0);
    return output;
  }

  /** Makes a file system of a folder. The options are split at spaces. */
  public static Path image(Path image, Path folder, String size, String options)
      throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(options.split(" ")));
    arguments.addAll(List.of("-qF", "-d", folder, image, size));
    run("mke2fs", arguments.toArray());
    return image;
  }

  public static String debugfs(Path image, String... requests) throws IOException {
    Path script = Files.write(image.resolveSibling("requests"), List.of(requests));
    return run("debugfs", "-w", "-f", script, image);
  }
}
