package io.registor.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.StatusException;
import io.registor.tools.Run;
import io.registor.tools.process.Folder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ServedFolderTest {
  @TempDir Path outside;
  private Path served;
  private FolderDaemon daemon;

  @BeforeEach
  void serve() throws IOException {
    served = Files.createDirectory(outside.resolve("served"));
    Files.writeString(outside.resolve("secret"), "a secret\n");
    daemon = new FolderDaemon(served);
  }

  @AfterEach
  void stop() throws IOException {
    daemon.close();
  }

  @Test
  void globsExpandInNaturalOrderInEveryDrive() throws IOException {
    for (String name :
        List.of(
            "d/app.log",
            "d/app.log.10",
            "d/app.log.2",
            "d/.app.log.3",
            "e/app.log.1",
            "e/x[1]",
            "f")) {
      write(name, "a\n");
    }

    assertSameEverywhere("d/app.log\nd/app.log.2\nd/app.log.10\n", "-l", "a", "d/*app.log*");
    assertSameEverywhere("d/app.log.2\ne/app.log.1\n", "-l", "a", "*/app.log.[12]");
    assertSameEverywhere("d/app.log\n", "-l", "a", "?/app.log");
    assertSameEverywhere("e/x[1]\n", "-l", "a", "e/x[1]");
    assertSameEverywhere("e/app.log.1\ne/x[1]\n", "-rl", "a", "[e]*/");
    assertSameEverywhere("a\n", "a", "e/app*");
    assertThat(remote("a", "/d/none*"))
        .isEqualTo(new Run(2, "", "registor grep: /d/none*: No such file or directory\n"));
  }

  @Test
  void sortModifiedPutsTheOldestFirst() throws IOException {
    Map.of("log", 3, "log.1", 2, "log.2", 1, "log.10", 1)
        .forEach(
            (name, time) ->
                assertThatCode(
                        () ->
                            Files.setLastModifiedTime(
                                write(name, "a\n"), FileTime.fromMillis(time)))
                    .doesNotThrowAnyException());

    assertSameEverywhere("log.10\nlog.2\nlog.1\nlog\n", "-l", "--sort", "modified", "a", "log*");
    assertSameEverywhere("log\nlog.1\nlog.2\nlog.10\n", "-rl", "--sort=name", "a");
  }

  @Test
  void clientsSeeTodaysFolderAndLeaveNothingAttached() throws Exception {
    write("log", "a1\n");
    assertThat(remote("a", "/log").out()).isEqualTo("a1\n");
    Files.writeString(served.resolve("log"), "a2\n", StandardOpenOption.APPEND);
    write("new/\u00e9\udcff", "a3\n");
    write("new/empty", "");
    Files.createSymbolicLink(served.resolve("new/relative"), Path.of("../log"));
    Files.createSymbolicLink(served.resolve("absolute"), served.resolve("new"));

    assertThat(remote("-r", "a", "/").out()).isEqualTo("/log:a1\n/log:a2\n/new/\u00e9\udcff:a3\n");
    assertSameEverywhere(
        "absolute/empty:0\nabsolute/relative:2\nabsolute/\u00e9\udcff:1\n", "-Rc", "a", "absolute");
    assertThat(Run.in(outside, "drive", "cat", daemon.url(), "/absolute/relative").out())
        .isEqualTo("a1\na2\n");
    while (daemon.attachedFiles() > 0) {
      Thread.sleep(5);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret",
        "/../secret",
        "/d/../../secret",
        "/up/secret",
        "/relative",
        "/absolute",
        "/chain",
        "/d/deep",
        "../served/d",
        "/up/missing",
        "../s*",
        "/up/*"
      })
  void nothingLeadsOutside(String path) throws IOException {
    write("d/file", "");
    Files.createSymbolicLink(served.resolve("up"), Path.of(".."));
    Files.createSymbolicLink(served.resolve("relative"), Path.of("../secret"));
    Files.createSymbolicLink(served.resolve("absolute"), outside.resolve("secret"));
    Files.createSymbolicLink(served.resolve("chain"), Path.of("relative"));
    Files.createSymbolicLink(served.resolve("d/deep"), served.resolve("d/../../secret"));

    Run run = remote("a", path);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("leads outside the served folder").hasLineCount(1);
    assertThat(run.out() + remote("-Rh", "a", "/").out()).isEmpty();
  }

  @Test
  void blocksHoldNothingButAttachedFiles() throws IOException {

    write("other", "a\n");
    try (Session session = Session.open(SessionOptions.DEFAULT.withDrive(daemon.url()))) {
      byte[] block = new byte[4096];
      assertThatThrownBy(() -> session.blocks().read(0, block, 0, 9))
          .hasMessageContaining("no file is attached");

      long other = session.layout(Path.of("/other")).getFirst().address();
      Files.writeString(served.resolve("other"), "later", StandardOpenOption.APPEND);

      session.blocks().read(other, block, 0, block.length);

      assertThat(block).isEqualTo(Arrays.copyOf("a\n".getBytes(UTF_8), block.length));
      assertThatThrownBy(() -> session.blocks().read(other + (1 << 20), block, 0, 9))
          .isInstanceOf(StatusException.class);
      assertThatThrownBy(() -> session.blocks().write(other, block, false))
          .hasMessageContaining("read-only");
    }
  }

  @Test
  void aFifoIsNotOpenedAndWhatCannotBeReadIsReported() throws Exception {
    write("log", "a\n");
    assertThat(new ProcessBuilder("mkfifo", served.resolve("fifo").toString()).start().waitFor())
        .isZero();
    Files.createSymbolicLink(served.resolve("loop"), Path.of("loop"));

    assertThat(remote("-rh", "a", "/")).isEqualTo(new Run(0, "a\n", ""));
    Run run = remote("-h", "a", "/*", "/log/x", "/log/");
    assertThat(run.out()).isEqualTo("a\n");
    assertThat(run.err().lines())
        .containsExactly(
            "registor grep: /fifo: a FIFO, socket or device is not opened by the drive",
            "registor grep: /loop: Too many levels of symbolic links",
            "registor grep: /log/x: Not a directory",
            "registor grep: /log/: Not a directory");
  }

  @Test
  void aFallbackThatWouldPullMuchSaysSoFirst() throws IOException {
    try (RandomAccessFile big =
            new RandomAccessFile(write("big", "a\n".repeat(300_000)).toFile(), "rw");
        FolderDaemon small =
            new FolderDaemon(served, "engine.program_bytes=1", "feed.bytes=99999")) {
      assertThat(Run.in(outside, "grep", "--drive", small.url(), "-q", "a", "/big").err())
          .isEmpty();
      big.setLength(101_000_000);

      assertThat(Run.in(outside, "grep", "--drive", small.url(), "-q", "a", "/big").err())
          .contains("101 MB will cross the link")
          .hasLineCount(1);
      assertThat(remote("-q", "a", "/big").err()).isEmpty();
    }
  }

  private void assertSameEverywhere(String expected, String... arguments) {
    List<String> local = new ArrayList<>(List.of("grep"));
    local.addAll(List.of(arguments));
    assertThat(Run.of(served, Run.UTF8, "", local))
        .isEqualTo(new Run(0, expected, ""))
        .isEqualTo(remote(arguments));
  }

  private Run remote(String... arguments) {
    List<String> line = new ArrayList<>(List.of("grep", "--drive", daemon.url()));
    line.addAll(List.of(arguments));
    return Run.of(outside, Run.UTF8, "", line);
  }

  private Path write(String name, String text) throws IOException {
    Path file = new Folder(served).resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
