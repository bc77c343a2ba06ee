package io.registor.device.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ClockTest {
  private record Setting(double at, int number) {}

  /** Times are few, so that many are equal, and an event that fires may set others. */
  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void firesInTheOrderOfTimeAndThenOfSetting(@ForAll Random random) {
    Clock clock = new Clock();
    List<Setting> set = new ArrayList<>();
    List<Setting> fired = new ArrayList<>();
    for (int left = 1 + random.nextInt(400); left > 0; left--) {
      setOne(clock, random, set, fired);
    }

    while (clock.nextAt() != Double.POSITIVE_INFINITY) {
      clock.advance();
    }

    set.sort(Comparator.comparingDouble(Setting::at).thenComparingInt(Setting::number));
    assertThat(fired).isEqualTo(set);
  }

  private static void setOne(Clock clock, Random random, List<Setting> set, List<Setting> fired) {
    int number = set.size();
    double at = clock.now() + random.nextInt(8) * (random.nextInt(50) == 0 ? 1e12 : 0.25);
    set.add(new Setting(at, number));
    clock.set(
        at,
        () -> {
          fired.add(new Setting(clock.now(), number));
          for (int left = set.size() < 2000 ? random.nextInt(3) : 0; left > 0; left--) {
            setOne(clock, random, set, fired);
          }
        });
  }
}
