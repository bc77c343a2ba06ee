package io.registor.tools.promises;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.rows.RowRecords;
import io.registor.tools.Run;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens what each release has left in {@code api/stored}. Those files never change. */
class StoredFormatsTest {
  private static final Path STORED = Listings.API.resolve("stored");
  private static final Path FIRST = STORED.resolve("1.0");

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    return list(STORED);
  }

  /**
   * In {@code commands.txt} a line after "$" has arguments between tabs, and the output follows.
   */
  @ParameterizedTest
  @MethodSource("releases")
  void drivesAndDictionariesGiveTheRecordedAnswers(Path release) throws IOException {
    unpack(release);
    List<String> recorded = Files.readAllLines(release.resolve("commands.txt"));
    List<String> replayed = new ArrayList<>();
    for (String line : recorded.stream().filter(line -> line.startsWith("$\t")).toList()) {
      Run run = Run.in(folder, line.substring(2).split("\t", -1));
      assertThat(run.status()).as("%s: %s", line, run.err()).isZero();
      replayed.add(line);
      run.out().lines().forEach(replayed::add);
    }

    assertThat(replayed).isNotEmpty().containsExactlyElementsOf(recorded);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theDriveKeepsItsWearAndCounters(Path release) throws IOException {
    unpack(release);

    assertThat(Run.in(folder, "drive", "info", "--json", "drive").out().split("[{},\n]"))
        .containsAll(Files.readAllLines(release.resolve("drive-info.txt")));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void programsGiveTheRecordedRecordsInTheDrive(Path release) throws Exception {
    List<String> records = new ArrayList<>();
    for (Map.Entry<Path, ProgramImage> program : programs(release).entrySet()) {
      records.add(program.getKey().getFileName().toString());
      records.addAll(records(program.getValue(), release.resolve("log.csv")));
    }

    assertThat(records)
        .containsExactlyElementsOf(Files.readAllLines(release.resolve("records.txt")));
  }

  @Test
  void everyKindOfProgramIsKept() throws Exception {
    List<Integer> kept = new ArrayList<>();
    for (Path release : releases()) {
      programs(release).values().forEach(program -> kept.add(program.kind()));
    }

    for (Field field : ProgramImage.class.getFields()) {
      if (field.getName().startsWith("KIND_")) {
        assertThat(kept).as(field.getName()).contains(field.getInt(null));
      }
    }
  }

  @Test
  void whatALaterReleaseHasStoredIsRefusedByItsVersion() throws IOException {
    unpack(FIRST);
    Path description = folder.resolve("drive/description");
    Files.writeString(description, Files.readString(description).replace("format=1", "format=77"));
    Files.write(folder.resolve("later.dict"), withVersion77("words.dict", 8));
    byte[] program = withVersion77("regex.program", 4);

    for (Run run :
        List.of(
            Run.in(folder, "grep", "--drive", "drive", "x", "/log.csv"),
            Run.in(folder, "dict", "-d", "later.dict", "log.csv"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains(" 77", "use a later release").hasLineCount(1);
    }
    assertThatThrownBy(() -> ProgramImage.parse(program))
        .isInstanceOf(InvalidProgramException.class)
        .hasMessageContaining("version 77");
  }

  /** Both headers have a CRC-32 of all that follows it, and then the version. */
  private static byte[] withVersion77(String name, int checksumOffset) throws IOException {
    byte[] bytes = Files.readAllBytes(FIRST.resolve(name));
    int versionOffset = checksumOffset + Integer.BYTES;
    bytes[versionOffset] = 77;
    CRC32 crc = new CRC32();
    crc.update(bytes, versionOffset, bytes.length - versionOffset);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(checksumOffset, (int) crc.getValue());
    return bytes;
  }

  private static SortedMap<Path, ProgramImage> programs(Path release)
      throws IOException, InvalidProgramException {
    SortedMap<Path, ProgramImage> programs = new TreeMap<>();
    for (Path file : list(release)) {
      if (file.toString().endsWith(".program")) {
        programs.put(file, ProgramImage.parse(Files.readAllBytes(file)));
      }
    }
    return programs;
  }

  /** Each record's type and payload, with what is not printable escaped. */
  static List<String> records(ProgramImage program, Path input) throws IOException {
    List<String> records = new ArrayList<>();
    StringBuilder payload = new StringBuilder();
    boolean hasMessages =
        program.kind() == ProgramImage.KIND_QUERY || program.kind() == ProgramImage.KIND_EVENTS;
    try (Session session =
            Session.open(
                SessionOptions.DEFAULT
                    .withPlacement(Placement.DRIVE_ONLY)
                    .withPlugins(ByteCount.loaded()));
        Results<Path> results =
            session.search(program, List.of(Input.file(input, input)).iterator())) {
      for (Results.Event event; (event = results.next()) != Results.Event.DONE; ) {
        if (event == Results.Event.FAILED) {
          throw results.failure();
        } else if (event == Results.Event.RECORD) {
          for (char c : new String(results.payload().rest(), ISO_8859_1).toCharArray()) {
            payload.append(c > ' ' && c <= '~' && c != '\\' ? "" + c : "\\%02x".formatted((int) c));
          }
          // Where a message is cut into parts is not promised.
          if (!hasMessages || results.type() != RowRecords.PART) {
            records.add("  " + results.type() + " " + payload);
            payload.setLength(0);
          }
        }
      }
    }
    return records;
  }

  private void unpack(Path release) throws IOException {
    for (Path file : list(release)) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    try (ZipInputStream zip =
        new ZipInputStream(Files.newInputStream(release.resolve("drive.zip")))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        Path file = folder.resolve("drive").resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
  }

  private static List<Path> list(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.sorted().toList();
    }
  }
}
