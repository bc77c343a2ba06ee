package io.registor.tools.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.device.profile.Profile;
import io.registor.tools.Run;
import io.registor.tools.process.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriveCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"8G, 8589934592", "1.5 gib, 1610612736", "4TB, 4000000000000", "1048577, 1052672"})
  void readsSizes(String size, long bytes) throws CommandException {
    assertThat(Sizes.geometry(size, Profile.of("default", List.of())).capacityBytes())
        .isEqualTo(bytes);
  }

  @Test
  void agingShowsInInfoAndADamagedStoreIsRepaired() throws IOException {
    succeed("create", "d", "--size", "4T");
    assertThat(info().get("mapped_bytes").asLong()).isZero();
    succeed("age", "d");
    assertThat(info().get("write_amplification").asDouble()).isBetween(4.0, 5.0);
    assertThat(succeed("info", "d")).contains("mapped               4 TiB", "8 to 8 erases");
    Files.delete(folder.resolve("d/store/CURRENT"));
    fail("d: the store is damaged", "check", "d");
    assertThat(succeed("check", "--repair", "d")).contains("rebuilt").endsWith("d: ok\n");
  }

  @Test
  void refusesWhatItCannotDoAndLeavesNothing() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("image"), "keep");
    fail("mine: exists, and is not an empty folder", "create", "mine", "--size=1M");
    fail("mine: not a stored drive", "check", "--repair", "mine");
    fail("invalid argument '8X' for --size", "create", "d", "--size=8X");
    fail("invalid argument '8' for --size; a drive has from 1M", "create", "d", "--size=8");
    fail("none: No such file or directory", "create", "d", "--size=8M", "--from=none");
    fail("d: No such file or directory", "info", "d");
    assertThat(folder.resolve("mine").toFile().list()).containsExactly("image");
    assertThat(folder.resolve("mine/image")).hasContent("keep");
  }

  @Test
  void filesArriveWhateverTheirNamesAndAFullFileSystemLosesNone() throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/sbin/debugfs"))
            || Files.isExecutable(Path.of("/sbin/debugfs")));
    Path files = Files.createDirectory(folder.resolve("-f?x"));
    Files.writeString(files.resolve("first"), "one\n");
    succeed("create", "d", "--size=4M", "--from=-f?x");
    long mapped = info().get("mapped_bytes").asLong();
    assertThat(mapped).isBetween(4096L, 2L << 20);

    String odd = "a \"b\" <2> #; rm first";
    Files.writeString(folder.resolve(odd), "two\n".repeat(10_000));
    succeed("put", "d", odd, "new/<11>/");
    assertThat(info().get("mapped_bytes").asLong()).isGreaterThan(mapped + 40_000);
    Files.writeString(folder.resolve(odd), "three\n");
    succeed("put", "d", odd, "new/<11>");

    Files.writeString(files.resolve("large"), "x".repeat(5 << 20));
    fail("d: /first: No space left", "put", "d", "./-f?x/large", "first");
    fail("d: /first/x: Not a directory", "put", "d", odd, "first/x");
    fail("d: debugfs cannot take a name with a line break", "put", "d", odd, "x\nrm first");
    assertThat(Run.in(folder, "grep", "--drive=d", "-rh", "", "/").out().lines())
        .containsExactlyInAnyOrder("one", "three");
    assertThat(succeed("check", "d")).isEqualTo("d: ok\n");

    fail("e: the files do not fit", "create", "e", "--size=4M", "--from=-f?x");
    fail("e: a drive cannot lie in the folder", "create", "e", "--size=4M", "--from=.");
    assertThat(folder.resolve("e")).doesNotExist();
  }

  private JsonNode info() throws IOException {
    return new ObjectMapper().readTree(succeed("info", "--json", "d"));
  }

  private String succeed(String... arguments) {
    Run run = run(arguments);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    return run.out();
  }

  private void fail(String message, String... arguments) {
    Run run = run(arguments);
    assertThat(run.err()).startsWith("registor: " + message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }

  private Run run(String... arguments) {
    return Run.of(
        folder, Run.UTF8, "", Stream.concat(Stream.of("drive"), Stream.of(arguments)).toList());
  }
}
