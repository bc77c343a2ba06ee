package io.registor.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No line that stays on disk is lost or repeated, whatever happens to the files and the link. */
@Timeout(100)
class RotationTest {
  private static final int ROUNDS = Integer.getInteger("registor.rotations", 1);
  private static final String[] SMALL_FEEDS = {
    "feed.bytes=2000",
    "feed.remote_in_flight=3",
    "engine.slice_bytes=700",
    "engine.result_buffer_bytes=500"
  };
  private static final Program<Match> LINES = Program.regex("^line \\d+$");

  enum Rotation {
    RENAME,
    DELETE,
    COPY_AND_TRUNCATE,
    TRUNCATE
  }

  @TempDir Path folder;
  private final List<String> written = new ArrayList<>();
  private int rotations;

  @ParameterizedTest
  @CsvSource({
    "RENAME, false",
    "DELETE, false",
    "RENAME, true",
    "DELETE, true",
    "COPY_AND_TRUNCATE, true"
  })
  void aFileThatIsRotatedDuringASearchIsSearchedToItsEnd(Rotation rotation, boolean remote)
      throws IOException {
    append("log", 9000);
    List<String> expected = List.copyOf(written);
    try (FolderDaemon daemon = new FolderDaemon(folder, SMALL_FEEDS);
        Registor drive = open(daemon, remote)) {
      Iterator<Match> matches =
          drive.search(LINES, List.of(remote ? Path.of("/log") : folder.resolve("log"))).iterator();
      List<String> found = new ArrayList<>(List.of(matches.next().text()));

      rotate(rotation);
      append("log", 9999);

      matches.forEachRemaining(match -> found.add(match.text()));
      assertThat(found).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTruncationWithoutACopyEndsTheSearchWithAnError(boolean remote) throws IOException {
    append("log", 9000);
    try (FolderDaemon daemon = new FolderDaemon(folder, SMALL_FEEDS);
        Registor drive = open(daemon, remote)) {
      Iterator<Match> matches =
          drive.search(LINES, List.of(remote ? Path.of("/log") : folder.resolve("log"))).iterator();
      List<String> found = new ArrayList<>(List.of(matches.next().text()));

      rotate(Rotation.TRUNCATE);
      append("log", remote ? 9999 : 0);

      assertThatThrownBy(() -> matches.forEachRemaining(match -> found.add(match.text())))
          .hasMessageContaining("log: file truncated during the search");
      assertThat(found).isEqualTo(written.subList(0, found.size()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RENAME", "DELETE", "COPY_AND_TRUNCATE"})
  void aFileThatIsRotatedBeforeItsTurnIsSearchedAsItWas(Rotation rotation) throws IOException {
    append("first", 9000);
    append("log", 10);
    List<String> expected = List.copyOf(written);
    try (FolderDaemon daemon = new FolderDaemon(folder, SMALL_FEEDS);
        Registor drive = open(daemon, true)) {
      Search<Match> search = drive.search(LINES, List.of(Path.of("first"), Path.of("log")));

      rotate(rotation);
      append("log", 20);
      assertThat(search).extracting(Match::text).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"engine.searches=64", "engine.program_bytes=1"})
  void aSearchGoesOnAcrossCutsAtSeededPoints(String setting) throws IOException {
    for (int file = 0; file < 30; file++) {
      append("log" + file, 500);
    }
    List<String> settings = new ArrayList<>(List.of(SMALL_FEEDS));
    settings.add(setting);
    for (int seed = 0; seed < 2 * ROUNDS; seed++) {
      try (FolderDaemon daemon = new FolderDaemon(folder, settings.toArray(new String[0]))) {
        Random random = new Random(seed);
        daemon.cutAfter(
            () ->
                random.nextInt(daemon.cuts() % 2 == 0 ? 50_000 : 20_000)
                    + (daemon.cuts() % 2 == 0 ? 0 : 45_000));

        Run run = Run.in(folder, "grep", "--drive", daemon.url(), "-h", "line", "/log*");

        assertThat(run.err()).isEmpty();
        assertThat(run.out().lines()).isEqualTo(written);
        assertThat(daemon.cuts()).isGreaterThan(5);
      }
    }
  }

  @Test
  void aRestartFailsTheOpenSearchClearlyAndNotTheNext() throws IOException {
    append("log", 9000);
    try (FolderDaemon daemon = new FolderDaemon(folder, SMALL_FEEDS);
        Registor drive = open(daemon, true)) {
      Iterator<Match> matches = drive.search(LINES, List.of(Path.of("log"))).iterator();
      matches.next();

      daemon.restart();

      assertThatThrownBy(() -> matches.forEachRemaining(_ -> {}))
          .hasMessageContaining(daemon.url() + ": it has restarted");
      assertThat(drive.search(LINES, List.of(Path.of("log")))).hasSize(9000);
    }
  }

  @ParameterizedTest
  @CsvSource({"log, false", "log*, true"})
  @Tag("slow")
  void followingLosesAndRepeatsNothing(String operand, boolean remote) throws Exception {
    for (int seed = 0; seed < ROUNDS; seed++) {
      folder = Files.createDirectory(folder.resolve("round"));
      written.clear();
      rotations = 0;
      append("log", 5);
      rotate(Rotation.RENAME);
      Files.setLastModifiedTime(folder.resolve("log.1"), FileTime.fromMillis(0));
      if (operand.equals("log")) {
        written.clear();
      }
      append("log", 5);
      try (FolderDaemon daemon = new FolderDaemon(folder, SMALL_FEEDS);
          Follow follow =
              remote ? new Follow("--drive", daemon.url(), operand) : new Follow(operand)) {
        follow.await(written);
        Random gaps = new Random(seed);
        daemon.cutAfter(() -> gaps.nextInt(daemon.cuts() == 0 ? 3000 : 40_000));
        churn(new Random(seed), follow);
        assertThat(daemon.cuts() > 0).isEqualTo(remote);
      }
    }
  }

  @Test
  void followingWaitsForAFileAndForALinesEndAndStopsAtTheMaximumCount() throws Exception {
    try (Follow follow = new Follow("-m2", "log")) {
      while (follow.err.size() == 0) {
        Thread.sleep(5);
      }
      Files.writeString(folder.resolve("log"), "line 1\nli");
      follow.await(List.of("line 1"));
      Files.writeString(folder.resolve("log"), "ne 2\nline 3\n", StandardOpenOption.APPEND);

      follow.thread.join();

      follow.await(List.of("line 1", "line 2"));
      assertThat(follow.err.toString(UTF_8))
          .isEqualTo("registor grep: log: No such file or directory\n");
    }
    assertThat(Run.in(folder, "grep", "--follow", "-c", "x", "log").err())
        .contains("--follow never ends");
    assertThat(Run.piping("x\n", "grep", "--follow", "x")).isEqualTo(new Run(0, "x\n", ""));
  }

  @Test
  void followingPassesOverTheHoleOfAWriterThatDoesNotAppendAndKeepsToNamesThatLookRotated()
      throws Exception {
    append("log.1", 1);
    append("log-2", 1);
    try (FileChannel writer =
            FileChannel.open(
                folder.resolve("log"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        Follow follow = new Follow("log*")) {
      for (String line : List.of("line a", "line b", "line c")) {
        writer.write(ByteBuffer.wrap((line + "\n").getBytes(UTF_8)));
        written.add(line);
        append("log.1", 1);
        append("log-2", 1);
        follow.await(written);
        Files.writeString(folder.resolve("log"), "");
      }
    }
  }

  private void churn(Random random, Follow follow) throws Exception {
    for (int step = 0; step < 14; step++) {
      append("log", 1 + random.nextInt(300));
      Rotation rotation = Rotation.values()[step < 4 ? step : random.nextInt(4)];
      boolean destroys = rotation == Rotation.DELETE || rotation == Rotation.TRUNCATE;
      if (destroys || random.nextBoolean()) {
        follow.await(written);
      }

      rotate(rotation); // A writer may go on with its old file for a while.
      if (rotation == Rotation.RENAME) {
        append("log.1", random.nextInt(3));
      }
    }
    append("log", 1);
    follow.await(written);
    Thread.sleep(150);
    follow.await(written);
  }

  private void rotate(Rotation rotation) throws IOException {
    Path log = folder.resolve("log");
    if (rotation == Rotation.RENAME || rotation == Rotation.COPY_AND_TRUNCATE) {
      for (int old = rotations++; old > 0; old--) {
        Files.move(folder.resolve("log." + old), folder.resolve("log." + (old + 1)));
      }
    }
    switch (rotation) {
      case RENAME -> Files.move(log, folder.resolve("log.1"));
      case DELETE -> Files.delete(log);
      case COPY_AND_TRUNCATE -> {
        Files.copy(log, folder.resolve("log.1"));
        Files.writeString(log, "");
      }
      case TRUNCATE -> Files.writeString(log, "");
    }
  }

  private void append(String name, int lines) throws IOException {
    int from = written.size();
    for (int line = 0; line < lines; line++) {
      written.add("line " + rotations + "0" + written.size());
    }
    Files.write(
        folder.resolve(name),
        written.subList(from, written.size()),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private static Registor open(FolderDaemon daemon, boolean remote) throws IOException {
    return remote ? Registor.open(daemon.url()) : Registor.builder().set("feed.bytes", 2000).open();
  }

  /** {@code grep --follow} on a thread of its own. */
  private final class Follow implements AutoCloseable {
    final ByteArrayOutputStream out = new ByteArrayOutputStream();
    final ByteArrayOutputStream err = new ByteArrayOutputStream();
    final Thread thread;

    Follow(String... arguments) {
      List<String> line = new ArrayList<>(List.of("grep", "--follow", "-h", "line"));
      line.addAll(List.of(arguments));
      Invocation invocation =
          Invocation.of(
              line, Streams.of(InputStream.nullInputStream(), out, err), folder, Run.UTF8);
      thread = Thread.ofPlatform().daemon().start(() -> Main.run(invocation));
    }

    /** Lines of different files may come in any order. */
    void await(List<String> lines) throws InterruptedException {
      for (int tries = 0;
          tries < 4000 && out.toString(UTF_8).lines().count() < lines.size();
          tries++) {
        Thread.sleep(5);
      }
      List<String> found = out.toString(UTF_8).lines().toList();
      Set<String> lost = new TreeSet<>(lines);
      found.forEach(lost::remove);
      assertThat(lost).as("lost; %s", err).isEmpty();
      assertThat(found).hasSameSizeAs(lines);
    }

    @Override
    public void close() {
      thread.interrupt();
    }
  }
}
