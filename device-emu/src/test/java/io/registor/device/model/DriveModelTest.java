package io.registor.device.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.registor.device.profile.Profile;
import io.registor.engine.CycleLog;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchMode;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model against closed forms. */
class DriveModelTest {
  private static final int FEED_BYTES = 16 << 20;
  private static final int FEEDS = 30;
  private static final String EXACT = "flash.read_spread_percent=0";
  private static final SearchMode MODE = new SearchMode(false, true, true, 1);

  @Test
  void onePagePassesFirmwareDieChannelEngineAndLink() throws IOException {
    SearchModel search = drive(EXACT).open(MODE);

    search.feed(feed(0, 19_200, 3360));

    assertThat(report(search).modelNanos()).isEqualTo(30_500 + 36_000 + 24_000 + 1000 + 1000);
    assertThat(Span.decode(search.timeline()))
        .containsExactly(
            new Span(Span.Kind.CELLS, 0, 30_500, 66_500, 0),
            new Span(Span.Kind.HOLD, 0, 66_500, 90_500, 19_200),
            new Span(Span.Kind.CHANNEL, 0, 66_500, 90_500, 19_200),
            new Span(Span.Kind.ENGINE, 0, 90_500, 91_500, 19_200),
            new Span(Span.Kind.LINK, 0, 91_500, 92_500, 3360),
            new Span(Span.Kind.COMMAND, 0, 0, 92_500, 19_200));
  }

  /** A page takes 36 us to read and 40.96 us on its channel. */
  @ParameterizedTest
  @CsvSource({
    "flash.channels=2, flash.channels, 1600",
    "flash.channels=16, flash.channels, 12800",
    "flash.dies_per_channel=1, flash.dies, 6812",
    "flash.dies_per_channel=1 flash.planes_per_die=2, flash.dies, 8892",
    "engine.bus_bytes=4, engine, 1200",
    "reorder.window_bytes=32768, reorder_buffer, 416.5",
    "firmware.read_ns=999000000 feed.in_flight=2, firmware, 33.5",
    "link.mb_per_s=1, link, 1024"
  })
  void theSlowestStageSetsTheRate(String settings, String bottleneck, double megabytesPerSecond) {
    SearchModel search = drive((EXACT + " " + settings).split(" ", -1)).open(MODE);

    for (int feed = 0; feed < FEEDS; feed++) {
      search.feed(feed(feed, FEED_BYTES, FEED_BYTES / 1024));
    }

    assertThat(report(search).bottleneck()).isEqualTo(bottleneck);
    assertThat(rate(report(search).modelNanos()))
        .isCloseTo(megabytesPerSecond, withinPercentage(2));
  }

  @Test
  void rawDataIsBoundByTheLinkAndSoIsAHostThatReadsInstead() {
    SearchModel raw = drive().open(MODE);
    SearchModel offloaded = drive().open(MODE);

    for (int feed = 0; feed < FEEDS; feed++) {
      offloaded.feed(feed(feed, FEED_BYTES, 16));
      for (int part = 0; part < 16; part++) {
        raw.readAhead((16L * feed + part) << 20, 1 << 20);
      }
    }

    assertThat(report(raw).bottleneck()).isEqualTo("link");
    assertThat(rate(report(raw).modelNanos())).isCloseTo(3360, withinPercentage(1));
    assertThat(report(offloaded).hostReadNanos()).isEqualTo(report(raw).modelNanos());
  }

  @Test
  void aSlowLinkHoldsUpTheEngine() {
    SearchModel search = drive("link.mb_per_s=100").open(MODE);
    List<ByteRange> file = List.of(new ByteRange(0, FEED_BYTES));

    search.feed(new FeedCost(file, List.of(), Collections.nCopies(20, 256 << 10), null));

    SearchReport report = report(search);
    assertThat((double) report.modelNanos())
        .isCloseTo(20 * (256 << 10) * 10.0, withinPercentage(1));
    assertThat((double) stage(report, "engine").stalledNanos())
        .isCloseTo(0.88 * report.modelNanos(), withinPercentage(5));
  }

  @Test
  void theEnginesCyclesAreMetWhereTheyWereSpent() {
    List<CycleLog.Stretch> slowStart =
        List.of(new CycleLog.Stretch(1 << 20, 3_000_000), new CycleLog.Stretch(15 << 20, 0));
    List<Long> times = new ArrayList<>();

    for (List<CycleLog.Stretch> stretches : List.of(slowStart, slowStart.reversed())) {
      SearchModel search = drive("flash.channels=1", "reorder.window_bytes=16777216").open(MODE);
      CycleLog log = new CycleLog(stretches, 3_000_000, List.of(), "", List.of());
      search.feed(new FeedCost(List.of(new ByteRange(0, FEED_BYTES)), List.of(), List.of(16), log));
      times.add(report(search).modelNanos());
    }

    // The engine's 10 ms hide behind the flash's 21 ms only if they come first.
    assertThat(times.getFirst() / 1e6).isCloseTo(21.0, within(0.2));
    assertThat(times.getLast() / 1e6).isCloseTo(21.0 * 15 / 16 + 10, within(0.2));
  }

  @Test
  void anEarlyStopIsChargedOneWindowMore() {
    SearchModel search = drive("flash.channels=1").open(MODE);
    List<FeedEntry> entries =
        List.of(new FeedEntry(0, 0, List.of(new ByteRange(0, FEED_BYTES)), true));

    search.feed(FeedCost.of(entries, new long[] {4 << 20}, 4 << 20, List.of(16), null));

    assertThat((double) report(search).modelNanos())
        .isCloseTo((8 << 20) / 0.8, withinPercentage(1));
    assertThat(report(search).searchedBytes()).isEqualTo(4 << 20);
  }

  @Test
  void searchesAndOrdinaryReadsCompeteForTheFlash() {
    DriveModel shared = drive("flash.channels=2");
    SearchModel first = shared.open(MODE);
    SearchModel second = shared.open(MODE);
    DriveModel busy = drive("flash.channels=2");
    SearchModel amidReads = busy.open(MODE);

    for (int feed = 0; feed < FEEDS; feed++) {
      first.feed(feed(feed, FEED_BYTES, 16));
      second.feed(feed(FEEDS + feed, FEED_BYTES, 16));
      amidReads.feed(feed(feed, FEED_BYTES, 16));
      for (int read = 0; read < 4; read++) {
        busy.submit(BlockRequest.read((long) read << 20, 1 << 20), () -> {});
      }
    }

    assertThat(rate(report(first).modelNanos())).isCloseTo(1600 / 2.0, withinPercentage(2));
    assertThat(rate(report(amidReads).modelNanos()))
        .isCloseTo(1600 * 16 / 20.0, withinPercentage(2));
  }

  @Test
  void theSeedMattersAndAskingOrEarlierSearchesDoNot() {
    DriveModel drive = drive();
    List<SearchReport> reports = new ArrayList<>();

    for (int run = 0; run < 3; run++) {
      SearchModel search = drive.open(new SearchMode(false, run == 0, false, run / 2));
      for (int feed = 0; feed < 12; feed++) {
        search.feed(feed(feed, 300_000, 16));
        assertThat(run == 0 ? search.report().searchedBytes() : 1).isPositive();
      }
      reports.add(report(search));
      search.close();
    }

    assertThat(reports.get(1).modelNanos())
        .isEqualTo(reports.get(0).modelNanos())
        .isNotEqualTo(reports.get(2).modelNanos());
  }

  private static FeedCost feed(int index, int bytes, int resultBytes) {
    return new FeedCost(
        List.of(new ByteRange((long) index * bytes, bytes)), List.of(), List.of(resultBytes), null);
  }

  private static SearchReport report(SearchModel search) {
    search.finish();
    return search.report();
  }

  private static SearchReport.Stage stage(SearchReport report, String name) {
    return report.stages().stream()
        .filter(stage -> stage.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double rate(long nanos) {
    return 1e3 * FEEDS * FEED_BYTES / nanos;
  }

  private static DriveModel drive(String... settings) {
    return new DriveModel(Profile.of("default", List.of(settings)));
  }
}
