package io.registor.tools.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.process.Console;
import io.registor.tools.process.Streams;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void itShowsTheShareIfTheTotalIsKnown() {
    assertThat(ProgressBar.text(500_000_000, 2_000_000_000, 2))
        .isEqualTo("[#####               ]  25% of 2,000 MB, 250 MB/s, 6 s left");
    assertThat(ProgressBar.text(500_000_000, 0, 2)).isEqualTo("500 MB searched, 250 MB/s");
  }

  @Test
  void itGivesWayToResultsAndNeverSplitsALine() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Console console =
        new Console(
            "c",
            new Streams(InputStream.nullInputStream(), screen, screen, null, null, true, true));

    console.status().show("1%");
    console.out().ascii("half");
    console.out().flush();
    console.status().show("2%");
    console.complain("x");

    assertThat(screen.toString(UTF_8)).isEqualTo("\r\u001b[K1%\r\r\u001b[Khalfc: x\n");
  }
}
