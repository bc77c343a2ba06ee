package io.registor.tools.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.registor.tools.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real logs give, with no format option, what a regex or a split finds in them. */
class CorpusQueryTest {
  private static final Path LOGS = Path.of("../../shared/data/corpora/logs");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Android_2k.log.gz",
        "Apache_2k.log",
        "BGL_2k.log.gz",
        "HDFS_2k.log.gz",
        "Linux_2k.log.gz",
        "Spark_2k.log",
        "Windows_2k.log.gz",
        "Zookeeper_2k.log.gz"
      })
  void textLogsAreSplitAtBlanks(String name) throws IOException {
    assertCounts(name, "$4", "^(?:\\S+ +){3}(\\S+)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Android", "Windows", "Zookeeper"})
  void tablesHaveTheirHeaders(String name) throws IOException {
    assertCounts(name + "_2k.log_structured.csv.gz", "eventid", ",(E\\d+),");
  }

  @Test
  void accessLogsAndJsonHaveTheirNames() throws IOException {
    assertCounts("apache_access.log.gz", "status", "\" (\\d{3}) ");
    assertCounts("apache_access.jsonl.gz", "response", "\"response\": (\\d+)");
    assertCounts(
        "nginxplus_status.jsonl.gz", "connections.active", "\"dropped\":\\d+,\"active\":(\\d+)");
  }

  @Test
  void anAgentThatIsCutShortIsReportedAndFailsAStrictQuery() throws IOException {
    unpack("apache_access.log.gz");
    assertThat(Run.in(folder, "query", "SELECT COUNT(agent)", "log").err())
        .contains("line 8899: the agent's quote never closes");
    assertThat(Run.in(folder, "query", "SELECT COUNT(*)", "log"))
        .isEqualTo(new Run(0, "COUNT(*)\n10000\n", ""));
    assertThat(Run.in(folder, "query", "--strict", "SELECT COUNT(*)", "log"))
        .isEqualTo(new Run(2, "", "registor query: log: line 8899: a quote never closes\n"));
  }

  @Test
  void syslogTakesAPattern() throws IOException {
    String fields = "--fields=^(?<time>\\w+ +\\d+ \\S+) (?<host>\\S+) +(?<text>.*)";
    assertCounts(
        "Linux_2k.log.gz",
        "SUBSTR(DATE_TRUNC('hour', time), 12)",
        "^\\w+ +\\d+ (\\d\\d):",
        ":00:00",
        fields,
        "--year=2005");
  }

  private void assertCounts(String name, String value, String regex) throws IOException {
    assertCounts(name, value, regex, "");
  }

  private void assertCounts(
      String name, String value, String regex, String suffix, String... options)
      throws IOException {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Matcher matcher = Pattern.compile(regex).matcher("");
    unpack(name)
        .lines()
        .filter(line -> matcher.reset(line).find())
        .forEach(_ -> counts.merge(matcher.group(1) + suffix, 1, Integer::sum));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "query", "--json", "SELECT " + value + " AS k, COUNT(*) AS n GROUP BY k", "log"));
    arguments.addAll(List.of(options));
    Run run = Run.of(folder, Run.UTF8, "", arguments);
    assertThat(run.out().replace("\"", "").lines())
        .as(run.err())
        .isNotEmpty()
        .containsExactlyElementsOf(
            counts.entrySet().stream()
                .map(count -> "{k:" + count.getKey() + ",n:" + count.getValue() + "}")
                .toList());
  }

  private String unpack(String name) throws IOException {
    assumeTrue(Files.exists(LOGS.resolve(name)), "the corpus is absent");
    try (InputStream file = Files.newInputStream(LOGS.resolve(name))) {
      byte[] bytes = (name.endsWith(".gz") ? new GZIPInputStream(file) : file).readAllBytes();
      Files.write(folder.resolve("log"), bytes);
      return new String(bytes, UTF_8);
    }
  }
}
