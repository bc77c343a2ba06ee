package io.registor.device.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.registor.device.profile.Profile;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchReport;
import io.registor.protocol.vendor.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model against closed forms. */
class TimingModelTest {
  private static final long BYTES = 500_000_000;
  private static final List<ByteRange> FILE = List.of(new ByteRange(0, BYTES));

  @Test
  void onePageIsReadThenCarriedThenSearched() {
    TimingModel model = model(1, "flash.read_spread_percent=0");
    model.search(List.of(new ByteRange(0, 19_200)), 19_200);
    assertThat(model.report().modelNanos()).isEqualTo(36_000 + 24_000 + 1_000);
  }

  /** A page takes 36 us to read and 40.96 us on its channel. */
  @ParameterizedTest
  @CsvSource({
    "flash.channels=2, CHANNELS, 1600",
    "flash.channels=16, CHANNELS, 12800",
    "flash.dies_per_channel=1, DIES, 6812",
    "engine.bus_bytes=4, ENGINE, 1200",
    "reorder.window_bytes=32768, REORDER_BUFFER, 416.5"
  })
  void theSlowestStageSetsTheRate(String setting, Stage bottleneck, double megabytesPerSecond) {
    TimingModel model = model(1, setting);
    model.search(FILE, BYTES);
    assertRate(model.report(), bottleneck, megabytesPerSecond);
  }

  @Test
  void rawDataIsBoundByTheLink() {
    TimingModel model = model(1);
    model.readAhead(0, (int) BYTES);
    assertRate(model.report(), Stage.LINK, 3360);
  }

  @Test
  void anEarlyStopIsChargedOneWindowMore() {
    TimingModel model = model(1, "flash.channels=1");
    model.search(FILE, 4 << 20);
    assertThat((double) model.report().modelNanos())
        .isCloseTo((8 << 20) / 0.8, withinPercentage(1));
  }

  @Test
  void theSeedMattersAndAskingDoesNot() {
    List<TimingModel> models = List.of(model(1), model(1), model(2));
    for (int feed = 0; feed < 5; feed++) {
      for (TimingModel model : models) {
        model.search(List.of(new ByteRange(feed * 300_000L, 300_000)), 300_000);
      }
      assertThat(models.getFirst().report().modelNanos()).isPositive();
    }
    assertThat(models.get(1).report())
        .isEqualTo(models.get(0).report())
        .isNotEqualTo(models.get(2).report());
  }

  @Test
  void aChannelServesWhicheverDieIsReadyFirst() {
    Profile profile =
        Profile.of("default", List.of("flash.channels=1", "flash.read_spread_percent=0"));
    FlashArray flash = new FlashArray(profile, 1, 3);
    flash.request(0, 0, 800, 0);
    flash.request(1, 4, 800, 0);
    flash.request(2, 1, 800, 0);
    assertThat(List.of(flash.arrival(0), flash.arrival(1), flash.arrival(2)))
        .containsExactly(37_000.0, 74_000.0, 38_000.0);
  }

  private static void assertRate(SearchReport report, Stage stage, double megabytesPerSecond) {
    assertThat(report.bottleneck()).isEqualTo(stage);
    assertThat(BYTES * 1e3 / report.modelNanos())
        .isCloseTo(megabytesPerSecond, withinPercentage(2));
  }

  private static TimingModel model(long seed, String... settings) {
    return new TimingModel(Profile.of("default", List.of(settings)), seed);
  }
}
