package io.registor.device.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.profile.Profile;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One channel that carries 800 bytes in 1 us, with two dies of two planes. Times are in us. */
class FlashArrayTest {
  @ParameterizedTest
  @CsvSource({
    "a channel serves whichever die is ready first, READ 0; READ 4; READ 1, 37 74 38",
    "planes of one row are read together, READ 0; READ 2, 38 38",
    "one plane's pages are not, READ 0; READ 0, 37 74",
    "nor are those of two rows, READ 0; READ 6, 37 74",
    "a program crosses the channel first, PROGRAM 0; PROGRAM 1, 186 187",
    "planes are programmed together, PROGRAM 0; PROGRAM 2, 187 187",
    "a read waits for its die's program, PROGRAM 0; READ 2; READ 1, 186 223 37",
    "an erase leaves the channel free, ERASE 0; READ 0; READ 1, 3800 3837 37"
  })
  void finishesEachOperationOnTime(String rule, String operations, String expected) {
    Profile profile =
        Profile.of(
            "default",
            List.of(
                "flash.channels=1",
                "flash.dies_per_channel=2",
                "flash.planes_per_die=2",
                "flash.read_spread_percent=0"));
    Machine machine = new Machine(profile, null);
    Account account = new Account(profile, 1, false);
    String[] steps = operations.split("; ", -1);
    Map<Integer, String> times = new TreeMap<>();

    for (int step = 0; step < steps.length; step++) {
      int index = step;
      String[] words = steps[step].split(" ", -1);
      int bytes = words[0].equals("ERASE") ? 0 : 800;
      machine.flash.submit(
          new FlashOperation(
              FlashOperation.Kind.valueOf(words[0]), Long.parseLong(words[1]), bytes, account) {
            @Override
            void done() {
              times.put(index, Long.toString(Math.round(machine.clock.now() / 1000)));
            }
          });
    }
    while (times.size() < steps.length) {
      machine.clock.advance();
    }

    assertThat(String.join(" ", times.values())).as(rule).isEqualTo(expected);
  }
}
