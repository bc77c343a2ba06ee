package io.registor.tools.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class FleetModelTest {
  @Test
  void rawDataFillsTheLinksAndThenTheSpine() {
    FleetModel raw = new FleetModel(1 / 4e9, 1, 1 / 4e9, 1e10);

    assertThat(raw.limit(1).getKey()).isEqualTo("drives");
    // 24 TB at 12.5 GB/s, and 1 PB at 400 GB/s.
    assertThat(raw.limit(100)).isEqualTo(Map.entry("server links", 1920.0));
    assertThat(raw.limit(1000)).isEqualTo(Map.entry("spine", 2500.0));
    assertThat(raw.coordinatorLimit(10_000)).isEmpty();
  }

  @Test
  void withPushdownTheCoordinatorIsTheLimit() {
    // A drive takes 250 s, and its 8,000 tasks take the coordinator 8 s.
    assertThat(new FleetModel(1 / 4e9, 1e-4, 1e-12, 125e6).coordinatorLimit(10_000)).hasValue(32);
  }
}
