package io.registor.tools.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.Backing;
import io.registor.device.Drive;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.tools.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only the answer crosses the link. */
class QueryTransferTest {
  private static final int ROWS = 600_000;
  private static final String ROW =
      "2016-05-16T10:00:00Z,\"/shop/item?id=1,2\",500,\"Mozilla/5.0 (X11; Linux) Firefox\"\n";

  @TempDir static Path folder;

  @BeforeAll
  static void writeLog() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("logs")).resolve("large.csv"),
        "time,url,status,agent\n" + ROW.repeat(ROWS));
  }

  @Test
  void aCountInTheEmbeddedDrive() throws IOException {
    assertOnlyTheCountCrosses("logs/large.csv");
  }

  @Test
  void aCountThroughTheDaemon() throws IOException {
    Run created = Run.in(folder, "drive", "create", "drive", "--size=256M", "--from=logs");
    assertThat(created.status()).as(created.err()).isZero();
    Profile profile = Profile.of("default", List.of());
    try (Backing backing = Backing.open(folder.resolve("drive"), false);
        SearchRuntime runtime = new SearchRuntime(2, 64 << 20);
        Drive drive = Drive.start(backing.parts(profile, runtime, BuiltInEngines.LOADER, false));
        Target target =
            Target.start(
                drive, new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), _ -> {})) {
      assertOnlyTheCountCrosses(
          "large.csv", "--drive=nvme-tcp://127.0.0.1:" + target.address().getPort());
    }
  }

  private static void assertOnlyTheCountCrosses(String... arguments) throws IOException {
    QueryRun count = QueryRun.of(folder, "SELECT COUNT(*)", arguments);

    assertThat(count.run().out()).isEqualTo("COUNT(*)\n" + ROWS + "\n");
    assertThat(count.text("ran_on")).isEqualTo("drive");
    assertThat(count.number("bytes_searched")).isGreaterThan((double) ROWS * ROW.length());
    assertThat(count.number("transfer_ratio")).isStrictlyBetween(0.0, 0.001);
  }
}
