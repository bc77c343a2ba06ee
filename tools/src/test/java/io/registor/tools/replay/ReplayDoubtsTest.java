package io.registor.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What replay must not pass over in silence. */
class ReplayDoubtsTest {
  @TempDir Path folder;

  @Test
  void timesThatRunBackwardsAreCounted() {
    assertThat(
            Run.piping("5000000 0 100 8 1\n1000 0 100 8 1\n2000 0 100 8 1\n", "replay", "-").err())
        .contains("2 requests are dated before");
  }

  @Test
  void aLaterFractionMakesTheUnitUnclear() {
    String trace = "0 0 100 8 1\n1.5 0 100 8 1\n";
    assertThat(Run.piping(trace, "replay", "-").err()).contains("line 2", "--time-unit");
    assertThat(Run.piping(trace, "replay", "--time-unit=ms", "-").status()).isZero();
  }

  @Test
  void latenciesAreNotWrittenIntoTheDrive() throws IOException {
    Run.in(folder, "drive", "create", "d", "--size", "64M");
    Files.writeString(folder.resolve("trace"), "0 0 100 8 1\n");

    assertThat(Run.in(folder, "replay", "trace", "--drive", "d", "--latencies", "d/image").err())
        .contains("may not write into the drive");
    assertThat(folder.resolve("d/image")).hasSize(64 << 20);
  }
}
