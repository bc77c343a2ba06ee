package io.registor.tools.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line shows of the model. */
class InsightTest {
  private final ObjectMapper mapper = new ObjectMapper();

  @TempDir Path folder;

  @BeforeEach
  void writeText() throws IOException {
    Files.writeString(folder.resolve("text"), "a line of some length\n".repeat(100_000));
  }

  @Test
  void theReportGivesEachStageAndEachRemu() throws IOException {
    JsonNode stats = stats("--profile=paper", "--fidelity=cycle");

    assertThat(stats.get("bottleneck").asText()).isEqualTo("engine.finder");
    assertThat(stats.at("/stages/engine/busy").asDouble())
        .isCloseTo(
            stats.get("engine_cycles").asDouble() / 100e6 / stats.get("model_seconds").asDouble(),
            within(0.001));
    assertThat(stats.get("remus")).hasSize(16);
    assertThat(stats.get("remus").findValues("tasks").stream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(100_000);
    assertThat(stats.get("host_read_seconds").asDouble())
        .isCloseTo(2.2e6 / 3360e6 + 90e-6, withinPercentage(3));
    assertThat(stats("--profile=paper").has("engine_cycles")).isFalse();
    assertThat(Run.in(folder, "grep", "-c", "--stats", "--fidelity=cycle", "some", "text").err())
        .contains("engine.remus ", "REMUs 24-31 busy", "read to host");
  }

  @Test
  void theTimelineAccountsForEveryByteAndChangesNoFigure() throws IOException {
    JsonNode stats = stats("--timeline=trace.json");
    Map<String, Long> bytes = new HashMap<>();
    Map<Long, Double> trackEnds = new HashMap<>();

    for (JsonNode event :
        mapper.readTree(folder.resolve("trace.json").toFile()).get("traceEvents")) {
      if (event.get("ph").asText().equals("X")) {
        bytes.merge(event.get("name").asText(), event.at("/args/bytes").asLong(), Long::sum);
        double start = event.get("ts").asDouble();
        assertThat(start)
            .isGreaterThan(trackEnds.getOrDefault(event.get("tid").asLong(), 0.0) - 1e-6);
        trackEnds.put(event.get("tid").asLong(), start + event.get("dur").asDouble());
      }
    }

    assertThat(bytes).containsEntry("transfer", 2_200_000L).containsEntry("search", 2_200_000L);
    assertThat(Collections.max(trackEnds.values()))
        .isCloseTo(1e6 * stats.get("model_seconds").asDouble(), within(0.002));
    assertThat(stats.get("bytes_to_host")).isEqualTo(stats().get("bytes_to_host"));
  }

  @Test
  void aTimelineReplacesOnlyAnother() throws IOException {
    assertThat(stats("--timeline=trace.json").get("model_seconds"))
        .isEqualTo(stats("--timeline=trace.json").get("model_seconds"));
    assertThat(Run.in(folder, "grep", "-c", "some", "--timeline", "text", "trace.json").err())
        .contains("text: it is no timeline");
    assertThat(folder.resolve("text")).hasSize(2_200_000);
  }

  @Test
  void theBottleneckNamesTheKnobToTurn() throws IOException {
    assertThat(
            stats("--profile=paper", "--set=engine.clock_mhz=1000", "--set=feed.in_flight=1")
                .get("bottleneck")
                .asText())
        .isEqualTo("latency");
    assertThat(
            stats("--fidelity=cycle", "--set=engine.remus=128", "--set=engine.data_buffers=128")
                .get("bottleneck")
                .asText())
        .isEqualTo("engine.hand_over");
  }

  @Test
  void aPrintedProfileCanBeEditedAndUsed() throws IOException {
    String toml = Run.in(folder, "profile", "mqsim").out();
    Files.writeString(folder.resolve("mine"), toml.replace("channels = 8", "channels = 3"));

    assertThat(toml).contains("channels = 8  # MQSim");
    assertThat(stats("--profile", "mine").get("model_seconds"))
        .isEqualTo(stats("--profile=mqsim", "--set=flash.channels=3").get("model_seconds"))
        .isNotEqualTo(stats("--profile=mqsim").get("model_seconds"));
  }

  @Test
  void compileStepsThroughFigure4() {
    assertThat(Run.in(folder, "compile", "--step", "xabd", "a(b|c)d").out())
        .contains(
            """
        Task at byte 1:
          cycle  input  pointer   lines
              9  a      01000000  1
             11         00100000  2
             13  b      00010100  3,5
             15         00001000  4
             17  d      00000010  6
             19         00000001  7
             21  matches bytes 1 up to 4
        """);
  }

  private JsonNode stats(String... options) throws IOException {
    List<String> line = new ArrayList<>(List.of("grep", "-c", "--stats=json", "some", "text"));
    line.addAll(List.of(options));
    return mapper.readTree(Run.of(folder, Map.of(), "", line).err());
  }
}
