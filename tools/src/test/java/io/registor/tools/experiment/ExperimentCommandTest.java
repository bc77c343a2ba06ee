package io.registor.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentCommandTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void allWritesAPageATableAndAChartForEachExperiment() throws Exception {
    Run run = Run.in(folder, "experiment", "all", "--size=0.1", "--out", "new/report/");

    assertThat(run.out()).as(run.err()).isEqualTo("new/report/index.html\n");
    String page = read("new/report/index.html");
    assertThat(page).doesNotContain("NaN", "Infinity", "src=", "<script", "<link");
    for (String name :
        List.of(
            "table5",
            "dispatch",
            "throughput",
            "io-reduction",
            "cpu",
            "energy",
            "break-even",
            "hot-states",
            "token-dictionaries",
            "hawk",
            "events",
            "fleet")) {
      assertThat(run.err()).contains(name);
      assertThat(page).contains("id=\"" + name + "\"", read("new/report/" + name + ".svg"));
      assertThat(read("new/report/" + name + ".csv").lines().skip(1))
          .hasSizeGreaterThan(5)
          .allMatch(row -> row.matches(".*,(modelled|measured)"));
      assertWellFormed("new/report/" + name + ".svg");
    }
  }

  @Test
  void aCorpusIsSearchedAsItIsPackedOrNot() throws IOException {
    try (OutputStream packed =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("<b>.gz")))) {
      packed.write("\ufeffMark Twain and TWAIN\r\n".repeat(7).getBytes(UTF_8));
    }

    assertThat(Run.in(folder, "experiment", "table5", "--corpus", "<b>.gz", "--out", "r").status())
        .isZero();

    assertThat(read("r/table5.csv")).contains("\n1,Twain,300,7,", "\n2,(?i)Twain,150,14,");
    assertThat(read("r/index.html")).contains("&#60;b&#62;.gz").doesNotContain("<b>");
  }

  @Test
  void aSweepRunsItsGridAndWarnsOfAnIdleKey() throws IOException {
    Files.writeString(folder.resolve("text"), "some words that go on and on\n".repeat(5000));

    Run run =
        sweep(
            "--vary",
            "engine.remus=1,16",
            "--vary",
            "flash.erase_ns=1;2",
            "--",
            "grep",
            "--set=engine.remus=2",
            "--set=flash.channels=9",
            "--",
            "[a-z][a-z][0-9]",
            "text");

    List<String[]> rows =
        read("r/sweep.csv").lines().skip(1).map(row -> row.split(",", -1)).toList();
    assertThat(rows)
        .extracting(row -> row[0] + " " + row[1])
        .containsExactly("1 1", "1 2", "16 1", "16 2");
    assertThat(Double.parseDouble(rows.get(2)[2]))
        .isGreaterThan(5 * Double.parseDouble(rows.get(0)[2]));
    assertThat(read("r/index.html")).contains("with flash.channels=9.");
    assertThat(run.err()).contains("flash.erase_ns changed nothing").doesNotContain("engine.remus");
    assertThat(run.status()).isZero();
  }

  @Test
  void aPointThatDoesNotFitKeepsItsRowAndFailsTheSweep() throws IOException {
    Files.writeString(folder.resolve("text"), "abcdef\n");

    Run strict = sweep("--vary", "engine.instructions=4,32", "--", "grep", "abcdef", "text");
    assertThat(strict.status()).isEqualTo(2);
    assertThat(strict.err())
        .contains("at engine.instructions=4: the program has more instructions");
    assertThat(read("r/sweep.csv")).hasLineCount(3).contains("more instructions", ",drive,");

    assertThat(
            sweep(
                    "--fallback",
                    "--vary",
                    "engine.instructions=4,32",
                    "--",
                    "grep",
                    "abcdef",
                    "text")
                .err())
        .contains("1 of the points ran on the host");
    assertThat(read("r/sweep.csv")).contains(",host,", ",drive,");
  }

  @Test
  void aPatternStaysText() throws Exception {
    Files.writeString(folder.resolve("text"), "abc\n");

    sweep(
        "--vary",
        "engine.dispatch=fixed,shuffle",
        "--",
        "grep",
        "-F",
        "</svg><script>\"\u0001\udcff,=1+1",
        "text");

    assertThat(read("r/index.html")).contains("&#60;script&#62;").doesNotContain("<script");
    assertThat(read("r/sweep.csv"))
        .contains("\"grep -F '</svg><script>\"\"\\x01\\xff,=1+1' text\"");
    assertWellFormed("r/sweep.svg");
  }

  private Run sweep(String... arguments) {
    List<String> line = new ArrayList<>(List.of("experiment", "sweep", "--out", "r"));
    line.addAll(List.of(arguments));
    return Run.of(folder, Map.of(), "", line);
  }

  private void assertWellFormed(String name) throws Exception {
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(name).toFile())
                .getDocumentElement()
                .getTagName())
        .isEqualTo("svg");
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
