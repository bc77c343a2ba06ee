package io.registor.tools.files;

import static io.registor.tools.files.Images.debugfs;
import static io.registor.tools.files.Images.image;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.host.Extent;
import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands and the library on files inside an image, held against the same files outside. */
class DriveFilesTest {
  @TempDir static Path source;
  @TempDir static Path images;
  @TempDir Path scratch;

  @BeforeAll
  static void makeImages() throws IOException {
    Path top = Files.createDirectories(source.resolve("top/sub/deep")).getParent().getParent();
    Files.writeString(
        top.resolve("big.log"),
        IntStream.range(0, 200_000)
            .mapToObj(line -> "line " + line + "\n")
            .collect(Collectors.joining()));
    Files.writeString(top.resolve("empty"), "");
    Files.writeString(top.resolve("tiny.txt"), "tiny 777\n");
    Files.writeString(
        top.resolve("sub/spills.txt"), "x".repeat(55) + " 777 across the inode's two places\n");
    for (int index = 0; index < 300; index++) {
      Files.writeString(
          top.resolve("sub/deep/" + index + ".log"), (index * 37 + "\n").repeat(index));
    }
    try (RandomAccessFile file = new RandomAccessFile(top.resolve("sparse").toFile(), "rw")) {
      for (int island = 1; island < 20; island++) {
        file.seek(island * 20_480L - 3);
        file.writeBytes("\n 7777\n");
      }
    }
    Files.createSymbolicLink(top.resolve("link"), Path.of("sub/../tiny.txt"));
    Files.createSymbolicLink(top.resolve("folder-link"), Path.of("sub"));
    Files.createSymbolicLink(top.resolve("sub/up"), Path.of(".."));
    Files.createSymbolicLink(top.resolve("dangling"), Path.of("absent"));
    Files.createSymbolicLink(top.resolve("loop"), Path.of("loop"));
    image(images.resolve("ext4"), source, "16M", "-t ext4 -b 4096 -O inline_data");
    image(images.resolve("ext2"), source, "8M", "-t ext2 -b 1024");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-rn 777 top",
        "-Rc 777 top/",
        "-rab 7777 ./top",
        "-rL 777 top --include=*.txt --include=e*",
        "-r -m2 -C1 77 top --exclude-dir=deep",
        "-n . top/big.log",
        "777 top/link top/folder-link/spills.txt top/sub/../tiny.txt",
        "-c 777 top absent top/tiny.txt/x top/tiny.txt/ top/dangling top/loop top/empty",
        "-rq 777 top",
        "-r nothing top/sub"
      })
  void grepAnswersAsItDoesForLocalFiles(String arguments) {
    Run local = run(source, "grep " + arguments);

    for (String image : List.of("ext4", "ext2")) {
      assertThat(run(images, "grep --no-fallback --drive " + image + " " + arguments))
          .isEqualTo(local);
    }
  }

  @Test
  void theFallbackReadsTheSameRanges() {
    String arguments = "--profile paper -rnaP (7)\\1(?=7)|\\bline.19999\\b top";
    Run inside = run(images, "grep --stats=json --drive ext2 " + arguments);

    assertThat(inside.err()).contains("\"ran_on\":\"host\"");
    assertThat(inside.out()).isNotEmpty().isEqualTo(run(source, "grep " + arguments).out());
  }

  @Test
  void withoutOperandsAWalkStartsAtTheRoot() {
    assertThat(run(images, "grep --drive ext4 -r tiny").out()).isEqualTo("top/tiny.txt:tiny 777\n");
    assertThat(run(images, "grep --drive ext4 -r tiny /").out())
        .isEqualTo("/top/tiny.txt:tiny 777\n");
  }

  @Test
  void metadataCountsAsTraffic() throws IOException {
    JsonNode stats =
        new ObjectMapper()
            .readTree(run(images, "grep --drive ext4 -c --stats=json 7 top/big.log").err());

    assertThat(stats.get("bytes_to_host").asLong()).isBetween(4 * 4096L, 12 * 4096L);
  }

  @Test
  void anUnreadableDriveIsOneLine() throws IOException {
    debugfs(copy(), "feature needs_recovery");
    Files.write(scratch.resolve("blank"), new byte[100_000]);

    for (String command :
        List.of(
            "grep -s --drive %s x a b", "drive ls %s", "drive cat %s a b", "layout --drive %s a")) {
      Run mounted = run(scratch, command.formatted("image"));
      assertThat(mounted.status()).isEqualTo(2);
      assertThat(mounted.err())
          .hasLineCount(1)
          .contains("image: the ext4 journal needs recovery", "--drive kernel");
      assertThat(run(scratch, command.formatted("blank")).err())
          .hasLineCount(1)
          .contains("blank: no ext4 superblock");
    }
  }

  @Test
  void aDamagedFileFailsAlone() throws IOException {
    debugfs(copy(), "sif top/big.log block[0] 0");

    Run run = run(scratch, "grep --drive image -rl 777 top");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("top/big.log: damaged ext4 extent tree");
    assertThat(run.out()).isEqualTo(run(source, "grep -rl --exclude=big.log 777 top").out());
  }

  @Test
  void unwrittenBlocksAreZerosWhateverTheyHold() throws IOException {
    debugfs(copy(), "punch top/big.log 0", "fallocate top/big.log 0 99");
    assertThat(run(scratch, "layout --drive image top/big.log").out()).contains("unwritten");

    assertThat(run(scratch, "grep --drive image -c line top/big.log").out()).isEqualTo("0\n");
  }

  @Test
  void listsAndPrints() throws IOException {
    assertThat(run(images, "drive ls ext4").out()).isEqualTo("lost+found\ntop\n");
    assertThat(run(images, "drive ls -l ext4 top/sub").out())
        .hasLineCount(3)
        .containsPattern("(?m)^l +2 \\S+Z up -> \\.\\.$");
    for (String name : List.of("top/big.log", "top/sparse", "top/sub/spills.txt", "top/empty")) {
      String content = Files.readString(source.resolve(name));
      assertThat(run(images, "drive cat ext4 " + name).out()).isEqualTo(content);
      assertThat(run(images, "drive cat ext2 " + name).out()).isEqualTo(content);
    }
    assertThat(run(images, "drive cat ext4 top top/link"))
        .isEqualTo(new Run(2, "tiny 777\n", "registor: top: Is a directory\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"top/sparse", "top/sub/spills.txt"})
  void layoutPointsAtTheFilesBytes(String name) throws IOException {
    byte[] image = Files.readAllBytes(images.resolve("ext4"));
    byte[] expected = Files.readAllBytes(source.resolve(name));
    byte[] rebuilt = new byte[expected.length];

    for (String line : run(images, "layout --json --drive ext4 " + name).out().lines().toList()) {
      JsonNode extent = new ObjectMapper().readTree(line);
      int logical = extent.get("logical").asInt();
      System.arraycopy(
          image,
          extent.get("physical").asInt(),
          rebuilt,
          logical,
          Math.min(extent.get("length").asInt(), rebuilt.length - logical));
    }

    assertThat(rebuilt).isEqualTo(expected);
  }

  @Test
  void onePartitionIsTheRootAndSeveralAreFolders() throws IOException {
    ByteBuffer disk = ByteBuffer.allocate(25 << 20).order(ByteOrder.LITTLE_ENDIAN);
    disk.put(63 * 512, Files.readAllBytes(images.resolve("ext4")))
        .put(17 << 20, Files.readAllBytes(images.resolve("ext2")));
    disk.putShort(510, (short) 0xaa55).put(450, (byte) 0x83).putInt(454, 63).putInt(458, 16 << 11);
    Files.write(scratch.resolve("one"), disk.array());
    disk.put(482, (byte) 0x83).putInt(486, 17 << 11).putInt(490, 8 << 11);
    Files.write(scratch.resolve("two"), disk.array());

    assertThat(run(scratch, "grep --drive one -rn 777 top"))
        .isEqualTo(run(source, "grep -rn 777 top"));
    assertThat(run(scratch, "grep --drive two -rl tiny").out())
        .isEqualTo("p1/top/tiny.txt\np3/top/tiny.txt\n");
    assertThat(run(scratch, "drive cat two /p3/top/link").out()).isEqualTo("tiny 777\n");
    assertThat(run(scratch, "drive cat two top/link").err()).contains("its partition: p1, p3");
  }

  @Test
  void findsItsWayThroughAGptThatSfdiskWrote() throws IOException {
    ByteBuffer disk =
        ByteBuffer.allocate(12 << 20).put(3 << 20, Files.readAllBytes(images.resolve("ext2")));
    Path image = Files.write(scratch.resolve("image"), disk.array());
    Path table =
        Files.writeString(
            scratch.resolve("table"),
            "label: gpt\nstart=1MiB,size=1MiB,type=U\nstart=3MiB,size=8MiB\n");
    Images.feed(
        table, "sfdisk", "--wipe-partitions=never", "--no-reread", "--no-tell-kernel", image);

    assertThat(run(scratch, "grep --drive image -rn 777 top"))
        .isEqualTo(run(source, "grep -rn 777 top"));
  }

  @Test
  void theLibraryTakesPathsInsideAndSeesLaterChanges() throws IOException {
    Path image = copy();
    Path big = Path.of("/top/big.log");
    try (Registor drive = Registor.open(image.toString())) {
      Extent first = drive.registerFileLayout(big).getFirst();
      assertThat(drive.registerSyncRead(big, "line 77\\b"))
          .singleElement()
          .extracting(Match::line)
          .isEqualTo(78L);
      assertThat(drive.registerBlkSyncRead(first.slba(), first.blocks(), "line 77\\b")).hasSize(1);
      assertThatThrownBy(() -> drive.registerFileLayout(Path.of("top/tiny.txt")))
          .hasMessageContaining("whole blocks");

      debugfs(image, "rm top/big.log");

      assertThatThrownBy(() -> drive.registerSyncRead(big, "x"))
          .isInstanceOf(NoSuchFileException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rm top/big.log, removed",
    "punch top/big.log 400, truncated",
    "feature needs_recovery, --drive kernel"
  })
  void aFileThatLosesItsBlocksFails(String request, String complaint) throws IOException {
    Path image = copy();
    try (Registor drive = Registor.open(image.toString());
        Search<Match> search =
            drive.search(
                Program.regex(".+"), List.of(Path.of("top/big.log"), Path.of("top/tiny.txt")))) {
      Iterator<Match> matches = search.iterator();
      matches.next();

      debugfs(image, request);

      assertThatThrownBy(() -> matches.forEachRemaining(_ -> {}))
          .hasMessageContainingAll("big.log", complaint);
      if (request.contains("big.log")) {
        assertThat(matches.next().text()).isEqualTo("tiny 777");
      }
    }
  }

  @Test
  void anAppendOrAnotherFilesChangeIsNoChange() throws IOException {
    Path image = copy();
    try (Registor drive = Registor.open(image.toString());
        Search<Match> search = drive.search(Program.regex(".+"), List.of(Path.of("top/big.log")))) {
      Iterator<Match> matches = search.iterator();
      List<Match> all = new ArrayList<>(List.of(matches.next()));

      debugfs(
          image, "fallocate top/big.log 600 700", "sif top/big.log size 2800000", "rm top/sparse");
      matches.forEachRemaining(all::add);

      assertThat(all).hasSize(200_000);
    }
  }

  private Path copy() throws IOException {
    return Files.copy(images.resolve("ext4"), scratch.resolve("image"));
  }

  private static Run run(Path folder, String commandLine) {
    return Run.in(folder, commandLine.split(" "));
  }
}
