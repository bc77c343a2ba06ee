package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryLibraryTest {
  @TempDir Path folder;

  @Test
  void aProgramServesFilesAndStreams() throws IOException {
    String text = "User;Bytes\nal;1.50\nbo;x\nal;2\n";
    Path file = Files.writeString(folder.resolve("a.csv"), text);
    Program<Row> program = Program.query("SELECT user, SUM(bytes) AS total GROUP BY user");
    try (Registor drive = Registor.open()) {
      List<Row> rows = all(drive.search(program, List.of(file, file)));
      assertThat(rows).hasToString("[{User=al, total=7.00}, {User=bo, total=null}]");
      assertThat(rows.getFirst().get("user")).isEqualTo("al");
      assertThat(rows.getLast().get(1)).isNull();
      assertThat(
              all(drive.search(program, new ByteArrayInputStream(text.getBytes(UTF_8))))
                  .getFirst()
                  .values())
          .containsExactly("al", "3.50");
    }
  }

  @Test
  void aFormatOverridesDetection() throws IOException {
    Path file = Files.writeString(folder.resolve("a.log"), "INFO up\n  at Main\nWARN low disk\n");
    RowFormat format = RowFormat.detect().fields("^(?<level>[A-Z]+) (?<text>.*)").skipBadRows();
    try (Registor drive = Registor.open()) {
      Search<Row> search = drive.search(Program.query("SELECT text, _line", format), List.of(file));
      assertThat(all(search)).hasToString("[{text=up, _line=1}, {text=low disk, _line=3}]");
      assertThat(search.stats().counts()).containsEntry("skipped_rows", 1L);
    }
    assertThatThrownBy(() -> format.input("clf")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void faultsAreExceptionsWithTheirPlace() throws IOException {
    assertThatThrownBy(() -> Program.query("SELECT a WHERE a >"))
        .isInstanceOfSatisfying(
            ProgramSyntaxException.class, e -> assertThat(e.column()).isEqualTo(19));
    Path file = Files.writeString(folder.resolve("a.csv"), "a,b\n1,2\n");
    try (Registor drive = Registor.open()) {
      assertThatThrownBy(
              () -> drive.search(Program.query("SELECT c"), List.of(file)).iterator().hasNext())
          .hasCauseInstanceOf(DriveException.class)
          .hasMessageContaining("unknown field 'c'; the fields are a, b");
      // These rows are more than are held back, so none may come before the exception.
      Path large =
          Files.writeString(
              folder.resolve("b.csv"), "a,b\n" + ("1," + "x".repeat(1000) + "\n").repeat(5000));
      assertThatThrownBy(
              () -> drive.search(Program.query("SELECT b, c"), List.of(large)).iterator().hasNext())
          .hasMessageContaining("b.csv: unknown field 'c'");
      assertThat(
              drive.search(
                  Program.query("SELECT c"),
                  List.of(file, Files.writeString(folder.resolve("c.csv"), "c\n3\n"))))
          .extracting(row -> row.values().getFirst())
          .containsExactly(null, "3");
    }
  }

  @Test
  void groupsBeyondTheDrivesMemoryAreAllCounted() throws IOException {
    int keys = 150_000;
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 2 * keys; row++) {
      text.append(row % keys).append(",1\n");
    }
    Path file = Files.writeString(folder.resolve("many.csv"), text);
    Program<Row> program =
        Program.query(
            "SELECT $1, COUNT(*), SUM($2), AVG($2), COUNT($2) GROUP BY $1 HAVING SUM($2) = 2");
    try (Registor drive = Registor.open();
        Search<Row> search = drive.search(program, List.of(file))) {
      assertThat(all(search).stream().mapToInt(row -> Integer.parseInt(row.get(0))).toArray())
          .isEqualTo(IntStream.range(0, keys).toArray());
      // A group takes about 15 bytes, so more than this means that groups came more than once.
      assertThat(search.stats().bytesToHost()).isGreaterThan(20L * keys);
    }
  }

  private static List<Row> all(Search<Row> search) {
    List<Row> rows = new ArrayList<>();
    search.forEach(rows::add);
    return rows;
  }
}
