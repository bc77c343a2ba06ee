package io.registor.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.Program.Flag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RegistorTest {
  @TempDir Path folder;
  private Path log;
  private Registor drive;

  @BeforeEach
  void open() throws IOException {
    log = Files.writeString(folder.resolve("app.log"), "é ok\nERROR 42 and ERROR 7\nerror 1\n");
    drive = Registor.open();
  }

  @AfterEach
  void close() {
    drive.close();
  }

  @Test
  void theJavadocExamplesCompileAndRun() throws Exception {
    String source = Files.readString(Path.of("src/main/java/io/registor/host/Registor.java"));
    String examples =
        Pattern.compile("(?s)\\{@snippet :(.*?)\\n \\* }\\n(?= \\*\\n| \\*/)")
            .matcher(source)
            .results()
            .map(snippet -> snippet.group(1).replace("\n *", "\n"))
            .collect(Collectors.joining());
    Path example =
        Files.writeString(
            folder.resolve("Example.java"),
            "import io.registor.host.*; import java.util.List; public class Example {"
                + " public static void run(java.nio.file.Path path) throws Exception {"
                + examples
                + "}}");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, example.toString()))
        .isZero();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream standardOut = System.out;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass("Example").getMethod("run", Path.class).invoke(null, log);
    } finally {
      System.setOut(standardOut);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8).lines())
        .containsExactly(
            "2 6 8 ERROR 42", "2 19 7 ERROR 7", "ERROR 42", "ERROR 7", "error 1", "DRIVE");
  }

  @Test
  void theBlockCallsSearchAFilesLayout() throws Exception {
    Path other = Files.writeString(folder.resolve("other"), "x".repeat(4096) + "\nERROR 9\n");
    drive.registerFileLayout(log);
    List<Extent> layout = drive.registerFileLayout(other);
    long slba = layout.getFirst().slba();

    assertThat(layout).containsExactly(new Extent(0, slba, 2));
    assertThat(layout.getFirst().blockBytes()).isEqualTo(4096);
    assertThat(drive.registerFileLayout(other)).isEqualTo(layout);
    assertThat(drive.registerBlkSyncRead(slba, 2, "ERROR \\d")).hasToString("[2:4097:ERROR 9]");
    assertThat(drive.registerBlkAsyncRead(slba + 1, 1, "9").get()).hasToString("[2:7:9]");
    assertThatThrownBy(() -> drive.registerBlkSyncRead(slba + 1000, 1, "a"))
        .hasMessage("no file is attached at these blocks");
  }

  @Test
  void manyAsynchronousReadsAgreeAndCancellingSomeHarmsNoOther() throws Exception {
    List<CompletableFuture<List<Match>>> futures =
        Stream.generate(() -> drive.registerAsyncRead(log, "\\d+")).limit(100).toList();
    for (int i = 0; i < futures.size(); i += 2) {
      futures.get(i).cancel(true);
    }
    List<Match> expected = drive.registerSyncRead(log, "\\d+");
    for (int i = 1; i < futures.size(); i += 2) {
      assertThat(futures.get(i).get()).hasSize(3).isEqualTo(expected);
    }
  }

  @Test
  void iterationGoesOnAfterAMissingFile() throws IOException {
    List<Path> files = List.of(folder.resolve("absent"), log);
    try (Search<Match> search = drive.search(Program.regex("ok\\nE", Flag.MULTILINE), files)) {
      Iterator<Match> matches = search.iterator();
      assertThatThrownBy(matches::hasNext)
          .isInstanceOf(UncheckedIOException.class)
          .hasCauseInstanceOf(NoSuchFileException.class);
      assertThat(matches.next()).hasToString(log + ":1:3:ok\nE");
      assertThat(matches.hasNext()).isFalse();
    }
  }

  @Test
  void aListPastItsLimitFails() throws IOException {
    Files.writeString(log, "a".repeat(Registor.MAX_LISTED_MATCHES + 1));
    assertThatThrownBy(() -> drive.registerSyncRead(log, "a"))
        .isInstanceOf(DriveException.class)
        .hasMessageContaining("1000000 matches");
  }

  @Test
  void onlyResultsCrossTheLink() throws IOException {
    Files.writeString(log, "nothing to see\n".repeat(900_000) + "Twain");
    try (Search<Match> search = drive.search(Program.regex("Twain", Flag.FIXED), List.of(log))) {
      assertThat(search.iterator()).toIterable().extracting(Match::line).containsExactly(900_001L);
      assertThat(search.stats().bytesSearched()).isEqualTo(Files.size(log));
      assertThat(search.stats().transferRatio()).isBetween(1e-6, 1e-4);
    }
  }

  @Test
  void badTextAndSettingsAreRefused() {
    assertThatThrownBy(() -> Program.regex("ab)"))
        .isInstanceOfSatisfying(
            ProgramSyntaxException.class, e -> assertThat(e.column()).isEqualTo(3));
    assertThatThrownBy(() -> Registor.builder().set("flash.channels", 0).open())
        .hasMessage("flash.channels takes a whole number from 1 to 256, not '0'");
    assertThatThrownBy(() -> Registor.builder().set("flash.chanels", 1).open())
        .hasMessageStartingWith("unknown profile key 'flash.chanels'");
  }
}
