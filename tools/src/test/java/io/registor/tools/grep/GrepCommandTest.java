package io.registor.tools.grep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import io.registor.tools.search.SearchOption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What GNU grep cannot confirm. The expected JSON and multiline output are ripgrep 15's. */
class GrepCommandTest {
  private static final String TEXT = "a\tb\nfoo bar\n\udcffoo\nx";

  @TempDir Path folder;

  @Test
  void walksFoldersInSortedOrder() throws IOException {
    for (String name : List.of("b", "a/z", "B", "a.txt", "a/c/d")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "x\n");
    }
    assertThat(Run.in(folder, "grep", "-rl", "x").out()).isEqualTo("B\na/c/d\na/z\na.txt\nb\n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void namesAndPatternsNeedNotBeUtf8() throws IOException {
    Files.createDirectory(new Folder(folder).resolve("d\udcff"));
    String name = "d\udcff/caf\udce9 é%41";
    Files.write(new Folder(folder).resolve(name), new byte[] {(byte) 0xe9, '\n'});
    Run expected = new Run(0, name + ":\udce9\n", "");
    assertThat(Run.of(folder, Map.of(), "", List.of("grep", "-r", "\udce9"))).isEqualTo(expected);
    assertThat(Run.of(folder, Map.of(), "", List.of("grep", "-H", "\udce9", name)))
        .isEqualTo(expected);
  }

  @Test
  void refusesToSearchItsOwnOutput() throws IOException {
    Path output = Files.writeString(folder.resolve("output"), "x\n");
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Streams streams = new Streams(InputStream.nullInputStream(), both, both, null, output, false);
    int status = Main.run(Invocation.of(List.of("grep", "-r", "x"), streams, folder, Map.of()));
    assertThat(both.toString(UTF_8))
        .isEqualTo("registor grep: output: input file is also the output\n");
    assertThat(status).isEqualTo(2);
  }

  @Test
  void aPatternErrorNamesItsFileLineAndColumn() throws IOException {
    Files.writeString(folder.resolve("list"), "fine\nab(c\n");
    assertThat(Run.in(folder, "grep", "-E", "-e", "first", "-f", "list").err())
        .startsWith("registor grep: list:2: column 3 of 'ab(c': ");
  }

  @Test
  void aListThatIsTooBigBlamesNoLine() throws IOException {
    Files.writeString(folder.resolve("list"), "(a{2000}){2000}\n(b{2000}){2000}\n");
    assertThat(Run.in(folder, "grep", "-E", "-f", "list").err())
        .isEqualTo("registor grep: the patterns together need over 4194304 instructions\n");
  }

  @Test
  void aLivePipeIsNotHeldBackToLookForNul() throws Exception {
    PipedOutputStream writer = new PipedOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    // The NUL is sent only once the first line has been printed.
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            try (writer) {
              writer.write("a\0\n".getBytes(UTF_8));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    Streams streams = Streams.of(new PipedInputStream(writer), out, err);
    writer.write("a\n".getBytes(UTF_8));

    Main.run(Invocation.of(List.of("grep", "a"), streams, folder, Map.of()));

    assertThat(out.toString(UTF_8)).isEqualTo("a\n");
    assertThat(err.toString(UTF_8)).contains("binary file matches");
  }

  @Test
  void aCaretMatchesAfterTheGivenCharactersToo() {
    String text = "ab;ac\tad ae\n";
    assertThat(Run.piping(text, "grep", "-o", "--caret=\\x3b\\t", "^a.").out())
        .isEqualTo("ab\nac\nad\n");
    assertThat(Run.piping(text, "grep", "-oP", "--caret", " ", "^a.|c").out())
        .isEqualTo("ab\nc\nae\n");
  }

  @Test
  void countsMatches() {
    assertThat(Run.piping("aa b a\nb\na\n", "grep", "--count-matches", "a*").out())
        .isEqualTo("3\n");
  }

  @Test
  void aMatchMaySpanLines() {
    assertThat(Run.piping(TEXT, "grep", "--multiline", "-Pnb", "b\\nf").out())
        .isEqualTo("1:0:a\tb\n2:4:foo bar\n");
    assertThat(Run.piping(TEXT, "grep", "--multiline", "-Pnbo", "b\\nf").out())
        .isEqualTo("1:2:b\n2:2:f\n");
    assertThat(Run.piping(TEXT, "grep", "--multiline", "-Po", "b\\n").out()).isEqualTo("b\n");
    assertThat(Run.piping(TEXT, "grep", "--multiline", "-Pc", "b\\nf|bar").out()).isEqualTo("2\n");
    assertThat(Run.piping(TEXT, "grep", "--multiline", "-Pc", "o").out()).isEqualTo("2\n");
  }

  @Test
  void aColourEndsWithItsLine() {
    Map<String, String> plain = Map.of("GREP_COLORS", "ne:mt=1:ln=:se=");
    List<String> arguments = List.of("grep", "--multiline", "--color=always", "-Pn", "b\\nf");
    assertThat(Run.of(folder, plain, TEXT, arguments).out())
        .isEqualTo("1:a\t\033[1mb\033[m\n2:\033[1mf\033[moo bar\n");
  }

  @Test
  void printsRipgrepsJson() throws IOException {
    List<String> lines = Run.piping(TEXT, "grep", "--json", "-C1", "oo").out().lines().toList();
    String expected =
        """
        {"type":"begin","data":{"path":{"text":"<stdin>"}}}
        {"type":"context","data":{"path":{"text":"<stdin>"},"lines":{"text":"a\\tb\\n"},\
        "line_number":1,"absolute_offset":0,"submatches":[]}}
        {"type":"match","data":{"path":{"text":"<stdin>"},"lines":{"text":"foo bar\\n"},\
        "line_number":2,"absolute_offset":4,\
        "submatches":[{"match":{"text":"oo"},"start":1,"end":3}]}}
        {"type":"match","data":{"path":{"text":"<stdin>"},"lines":{"bytes":"/29vCg=="},\
        "line_number":3,"absolute_offset":12,\
        "submatches":[{"match":{"text":"oo"},"start":1,"end":3}]}}
        {"type":"context","data":{"path":{"text":"<stdin>"},"lines":{"text":"x"},\
        "line_number":4,"absolute_offset":16,"submatches":[]}}
        """;
    assertThat(lines).hasSize(7).startsWith(expected.lines().toArray(String[]::new));
    for (String line : lines.subList(5, 7)) {
      JsonNode stats = new ObjectMapper().readTree(line).at("/data/stats");
      assertThat(stats.get("matches").asLong()).isEqualTo(2);
      assertThat(stats.get("bytes_searched").asLong()).isEqualTo(17);
      assertThat(stats.get("bytes_printed").asLong()).isEqualTo(expected.length());
    }
  }

  @Test
  void aCountMovesAlmostNothing() throws IOException {
    Files.writeString(folder.resolve("text"), "a line of some length\n".repeat(100_000));
    Run run = Run.in(folder, "grep", "-c", "--stats=json", "line", "text");
    JsonNode stats = new ObjectMapper().readTree(run.err());
    assertThat(run.out()).isEqualTo("100000\n");
    assertThat(stats.fieldNames())
        .toIterable()
        .contains("version", "commands", "model_seconds", "bottleneck", "wall_seconds");
    assertThat(stats.at("/profile/name").asText()).isEqualTo("default");
    assertThat(stats.get("ran_on").asText()).isEqualTo("drive");
    assertThat(stats.get("fallback_reason").isNull()).isTrue();
    assertThat(stats.get("bytes_searched").asLong()).isEqualTo(2_200_000);
    assertThat(stats.get("transfer_ratio").asDouble())
        .isEqualTo(stats.get("bytes_to_host").asDouble() / 2_200_000)
        .isLessThan(0.001);
  }

  @Test
  void theTextReportSaysWhyAPipeRanOnTheHost() {
    assertThat(Run.piping("x\n".repeat(600), "grep", "-c", "--stats", "x").err())
        .containsPattern("ran on +host \\(.+\\)")
        .containsPattern("bytes searched +1,200\n");
  }

  @Test
  void theManualAndTheHelpNameEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/command.md"));
    String help = Run.piping("", "grep", "--help").out().replaceAll("\n +", " ");
    Stream.concat(Stream.of(GrepOption.values()), Stream.of(SearchOption.values()))
        .forEach(
            option -> {
              assertThat(help).contains(option.synopsis(), option.help());
              assertThat(manual).contains("`" + option.synopsis().split("[,=\\[]", 2)[0]);
            });
  }

  /** GNU grep 3.12 can take for ever over this, so it is not among the compared cases. */
  @Test
  void contextBeyondAnyNumberIsTheWholeFile() {
    assertThat(Run.piping("a\nb\nc\n", "grep", "-C99999999999999999999", "b").out())
        .isEqualTo("a\nb\nc\n");
  }
}
