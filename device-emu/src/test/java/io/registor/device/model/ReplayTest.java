package io.registor.device.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.ftl.Records;
import io.registor.device.profile.Profile;
import io.registor.device.trace.TraceReader;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Ordinary commands against closed forms. A channel carries 4 KiB in 5120 ns, and the link in 1024.
 */
class ReplayTest {
  private static final int COMPLETION_NANOS = 4;
  private static final int PAGE = 32768;

  private final List<Long> latencies = new ArrayList<>();

  @Test
  void aReadPassesFirmwareDieChannelAndLink() throws IOException {
    replay("", Ftl::fill, "0 0 0 8 1");
    assertThat(latencies).containsExactly(21_500L + 36_000 + 5120 + 1024 + COMPLETION_NANOS);
  }

  @Test
  void readsOfOneDieTakeTurns() throws IOException {
    replay(
        "flash.channels=1 flash.dies_per_channel=1",
        Ftl::fill,
        "0 0 0 8 1\n0 0 64 8 1\n0 0 128 8 1");
    assertThat(latencies.get(2) - latencies.get(1))
        .isEqualTo(latencies.get(1) - latencies.get(0))
        .isEqualTo(36_000 + 5120);
  }

  @Test
  void unmappedAndBufferedBlocksNeedNoFlash() throws IOException {
    replay("", _ -> {}, "0 0 0 8 1\n100000 0 0 8 0\n200000 0 0 8 1");
    long read = 21_500 + 1024 + COMPLETION_NANOS;
    assertThat(latencies).containsExactly(read, 4000L + 1024 + COMPLETION_NANOS, read);
  }

  @Test
  void aFlushWaitsForTheProgram() throws IOException {
    replay("", _ -> {}, "fio version 3 iolog\n0 f write 0 4096\n100 f sync 0 0\n1000 f sync 0 0");
    assertThat(latencies)
        .endsWith(4000L + 5120 + 185_000 + COMPLETION_NANOS, 4000L + COMPLETION_NANOS);
  }

  @Test
  void aRequestThatWaitsForTheQueueIsLate() throws IOException {
    replay("link.queue_depth=1", Ftl::fill, "0 0 0 8 1\n0 0 64 8 1");
    assertThat(latencies.get(1)).isEqualTo(2 * latencies.get(0));
  }

  /** A die programs a page in 185 us, after 40.96 us on its channel. */
  @ParameterizedTest
  @CsvSource({
    "read, flash.channels=1, 800",
    "read, flash.channels=16, 4000",
    "write, flash.channels=1 flash.dies_per_channel=1, 145",
    "write, flash.channels=1 flash.dies_per_channel=16, 800",
    "write, flash.channels=16, 4000"
  })
  void theSlowestStageIsSaturated(String action, String settings, double megabytesPerSecond)
      throws IOException {
    int requests = 2000;
    String trace =
        IntStream.range(0, requests)
            .mapToObj(index -> "f " + action + " " + 4L * PAGE * index + " " + 4 * PAGE)
            .collect(Collectors.joining("\n", "fio version 2 iolog\n", ""));
    Replay replay = replay(settings, action.equals("read") ? Ftl::fill : _ -> {}, trace);
    assertThat(1e3 * requests * 4 * PAGE / replay.elapsedNanos())
        .isCloseTo(megabytesPerSecond, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftl.write_buffer_bytes=4096",
        "flash.page_bytes=12288 flash.planes_per_die=3",
        "flash.page_bytes=1048576 firmware.write_ns=0"
      })
  void everyRequestCompletesOnAnAgedDriveOfAnotherProfile(String settings) throws IOException {
    Random random = new Random(1);
    List<String> actions = List.of("read", "write", "write", "write", "trim", "sync");
    String trace =
        IntStream.range(0, 3000)
            .mapToObj(
                _ ->
                    "f "
                        + actions.get(random.nextInt(actions.size()))
                        + " "
                        + random.nextLong(1L << 31)
                        + " "
                        + (1 + random.nextInt(40_000)))
            .collect(Collectors.joining("\n", "fio version 2 iolog\n", ""));
    assertThat(replay(settings, Ftl::age, trace).wrappedCount()).isBetween(1000L, 1500L);
    assertThat(latencies).hasSize(3000).allMatch(nanos -> nanos > 0);
  }

  @Test
  void theMapDecidesASearchsTime() {
    Profile profile = profile("");
    assertThat(searchNanos(profile, Ftl::fill)).isEqualTo(searchNanos(new DriveModel(profile)));
    assertThat(searchNanos(profile, Ftl::age)).isGreaterThan(2 * searchNanos(profile, Ftl::fill));
    assertThat(searchNanos(profile, _ -> {})).isLessThan(searchNanos(profile, Ftl::fill));
  }

  private static long searchNanos(Profile profile, Consumer<Ftl> state) {
    return searchNanos(new DriveModel(profile, ftl(state), false, null));
  }

  private static long searchNanos(DriveModel drive) {
    SearchModel search = drive.open(new SearchMode(false, true, false, 1));
    search.feed(new FeedCost(List.of(new ByteRange(5000, 16 << 20)), List.of(), List.of(16), null));
    search.finish();
    return search.report().modelNanos();
  }

  private Replay replay(String settings, Consumer<Ftl> state, String trace) throws IOException {
    Replay replay =
        new Replay(
            profile(settings),
            ftl(state),
            new TraceReader(new ByteArrayInputStream(trace.getBytes(UTF_8)), null, 0),
            1,
            (_, _, _, nanos) -> latencies.add(nanos));
    replay.run();
    return replay;
  }

  private static Ftl ftl(Consumer<Ftl> state) {
    Ftl ftl = Ftl.empty(Geometry.of(1L << 30, profile("")), Records.NONE);
    state.accept(ftl);
    return ftl;
  }

  private static Profile profile(String settings) {
    return Profile.of(
        "default",
        List.of(
            ("flash.read_spread_percent=0 link.mb_per_s=4000 " + settings).strip().split(" ", -1)));
  }
}
