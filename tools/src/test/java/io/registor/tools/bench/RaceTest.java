package io.registor.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.bench.Timing.Ending;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
  private final StringBuilder order = new StringBuilder();

  @Test
  void contendersTakeTurnsUntilTheirTimeIsSpent() throws IOException {
    List<Timing> medians =
        new Race(3, 40).medians(List.of(taking('a', 9.0, 1.0, 2.0), taking('b', 10.0, 12.0)));
    assertThat(order).hasToString("ababa");
    assertThat(medians).extracting(Timing::seconds).containsExactly(2.0, 11.0);
  }

  @Test
  void aCountThatChangesIsAFailure() throws IOException {
    Iterator<Long> counts = List.of(5L, 5L, 6L).iterator();
    List<Timing> medians =
        new Race(3, 40).medians(List.of(() -> new Timing(1, counts.next(), Ending.DONE)));
    assertThat(medians.getFirst().ending()).isEqualTo(Ending.FAILED);
  }

  private Race.Contender taking(char name, Double... seconds) {
    Iterator<Double> times = List.of(seconds).iterator();
    return () -> {
      order.append(name);
      return new Timing(times.next(), 7, Ending.DONE);
    };
  }
}
