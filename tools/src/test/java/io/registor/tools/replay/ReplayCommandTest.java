package io.registor.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"tpcc-small.trace, 4381, 2618, 116638", "wsrch-small.trace, 24779, 4, 746324"})
  void replaysMqsimsTraces(String name, long reads, long writes, long sectors) throws IOException {
    Path trace = Path.of("../../shared/data/traces", name).toAbsolutePath();
    assumeTrue(Files.exists(trace));
    JsonNode report = replay(trace.toString());
    assertThat(report.get("reads").asLong()).isEqualTo(reads);
    assertThat(report.get("writes").asLong()).isEqualTo(writes);
    assertThat(report.get("bytes_read").asLong() + report.get("bytes_written").asLong())
        .isEqualTo(512 * sectors);
    assertThat(report.get("unmapped_reads").asLong() + report.get("wrapped_requests").asLong())
        .isZero();
  }

  @Test
  void listsEachRequestAndABadLineLeavesTheLastList() throws IOException {
    Run good =
        Run.of(
            folder,
            Run.UTF8,
            "0 0 0 8 1\n\n7 0 8 8 0",
            List.of("replay", "-", "--latencies=l.csv", "--set=flash.read_spread_percent=0"));
    assertThat(good.out()).contains("2 (1 read, 1 write)", "modelled latency");
    Files.writeString(folder.resolve("bad"), "0 0 0 8 1\n1 0 x 8 1\n");
    assertThat(Run.in(folder, "replay", "bad", "--latencies=l.csv"))
        .isEqualTo(new Run(2, "", "registor: bad: line 2: expected an offset, not 'x'\n"));
    assertThat(Run.in(folder, "replay", "bad", "--latencies=./bad").err())
        .contains("the trace itself");
    assertThat(Files.readAllLines(folder.resolve("l.csv")))
        .endsWith("1,read,0,4096,0,63844", "3,write,4096,4096,7,5224");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("bad", "l.csv");
  }

  @Test
  void startsFromAStoredDriveWithoutChangingIt() throws IOException {
    Run.in(folder, "drive", "create", "d", "--size=256M");
    writeTrace(0);
    assertThat(replay("t", "--drive=d").get("write_amplification").asDouble()).isEqualTo(1);
    Run.in(folder, "drive", "age", "d");
    Run before = Run.in(folder, "drive", "info", "--json", "d");
    JsonNode aged = replay("t", "--drive=d");
    assertThat(aged.get("write_amplification").asDouble()).isGreaterThan(5);
    assertThat(replay("t", "--size=256M", "--state=aged")).isEqualTo(aged);
    assertThat(Run.in(folder, "drive", "info", "--json", "d")).isEqualTo(before);
  }

  @Test
  void aSearchAndItsBackgroundSlowEachOther() throws IOException {
    Files.writeString(folder.resolve("text"), "some words\n".repeat(400_000));
    writeTrace(1);
    JsonNode alone = search("--seed=1");
    JsonNode loaded = search("--background=t");
    JsonNode costs = loaded.get("background");
    assertThat(alone.has("background")).isFalse();
    assertThat(costs.get("search_alone_seconds").asDouble())
        .isEqualTo(alone.get("model_seconds").asDouble())
        .isLessThan(loaded.get("model_seconds").asDouble());
    assertThat(costs.get("mean_latency_seconds").asDouble())
        .isGreaterThan(costs.get("mean_latency_alone_seconds").asDouble());
    assertThat(search("--background=t").get("background")).isEqualTo(costs);
    assertThat(Run.in(folder, "grep", "--background=text", "x", "text").err())
        .contains("text: line 1: not a DiskSim");
  }

  /** Random blocks of the first 256 MiB, one each 10 us. */
  private void writeTrace(int type) throws IOException {
    Random random = new Random(1);
    Files.write(
        folder.resolve("t"),
        IntStream.range(0, 2000)
            .mapToObj(index -> index * 10_000 + " 0 " + 8 * random.nextInt(1 << 16) + " 8 " + type)
            .toList());
  }

  private JsonNode search(String option) throws IOException {
    Run run =
        Run.in(
            folder,
            "grep",
            "-c",
            "--stats=json",
            "--set=flash.channels=2",
            option,
            "words",
            "text");
    assertThat(run.out()).isEqualTo("400000\n");
    return new ObjectMapper().readTree(run.err());
  }

  private JsonNode replay(String... arguments) throws IOException {
    Run run =
        Run.of(
            folder,
            Run.UTF8,
            "",
            Stream.concat(Stream.of("replay", "--json"), Stream.of(arguments)).toList());
    assertThat(run.err()).isEmpty();
    return new ObjectMapper().readTree(run.out());
  }
}
