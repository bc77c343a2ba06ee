package io.registor.spark;

import static io.registor.spark.Sparks.registor;
import static io.registor.spark.Sparks.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.ExplainMode;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A daemon with a key. No plan, log or error may show that, nor a wrong one. */
@Timeout(120)
class AuthenticationTest {
  private static final String SECRET = "MopfqdtYSBICjqZPNIGUhV0LEaHzRJV2quADd8bbalHCkt/U";
  private static final String WRONG_SECRET = "G/kHtoBK8l7KIE16TPGI96UvnppSnmdVukStRU23qJdPjV6q";

  @TempDir static Path folder;
  private static Daemon daemon;

  private final StringWriter log = new StringWriter();
  private final Appender appender =
      WriterAppender.newBuilder().setName("all").setTarget(log).build();
  private Logger root;
  private Level usualLevel;
  private Appender console;

  @BeforeAll
  static void serve() throws IOException {
    Path key = Files.writeString(folder.resolve("key"), "DHHC-1:00:" + SECRET + ":\n");
    Files.writeString(folder.resolve("wrong"), "DHHC-1:00:" + WRONG_SECRET + ":\n");
    Files.writeString(folder.resolve("cut"), "DHHC-1:00:" + SECRET + "\n");
    Path served = Files.createDirectory(folder.resolve("served"));
    Files.writeString(served.resolve("a.csv"), "id,status\n1,200\n2,500\n");
    daemon = new Daemon(served, key.toString());
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @BeforeEach
  void recordAllLogging() {
    assertThat(Sparks.SPARK.version()).isNotEmpty();
    root = (Logger) LogManager.getRootLogger();
    usualLevel = root.getLevel();
    appender.start();
    console = root.getAppenders().get("console");
    root.removeAppender(console);
    root.addAppender(appender);
    Configurator.setRootLevel(Level.TRACE);
  }

  @AfterEach
  void theLogHasNoSecret() {
    Configurator.setRootLevel(usualLevel);
    root.removeAppender(appender);
    root.addAppender(console);
    assertThat(log.toString()).doesNotContain(SECRET, WRONG_SECRET);
  }

  @Test
  void theDriverAndTheTasksAuthenticate() {
    Dataset<Row> query = load("URL?host=FRIEND&key-file=FOLDER/key").where("status = 500");

    assertThat(rows(query)).containsExactly("[2,500]");
    assertThat(rows(query.select("_drive"))).containsExactly("[" + daemon.url() + "]");
    for (String mode : new String[] {"extended", "formatted", "cost"}) {
      assertThat(query.queryExecution().explainString(ExplainMode.fromString(mode)))
          .contains("a.csv")
          .doesNotContain(SECRET);
    }
    assertThat(log.toString()).contains("Finished task");
  }

  @ParameterizedTest
  @CsvSource({
    "URL?host=FRIEND, it wants authentication",
    "URL?host=FRIEND&key-file=FOLDER/wrong, does not accept this key",
    "URL?key-file=FOLDER/key, does not admit this host",
    "URL?host=FRIEND&key-file=FOLDER/missing, missing: No such file",
    "URL?host=FRIEND&key-file=FOLDER/cut, line 1 is not a key",
    "URL?key-file=DHHC-1:00:" + SECRET + ":, a key is given in a file",
    "URL DHHC-1:00:" + SECRET + ":, a key is given in a file"
  })
  void aRefusalIsNotTriedAgainAndShowsNoSecret(String drive, String cause) {
    Throwable refusal = catchThrowable(() -> rows(load(drive)));

    assertThat(refusal).hasMessageContaining(cause);
    assertThat(Throwables.getStackTrace(refusal)).doesNotContain(SECRET, WRONG_SECRET, "gave up");
  }

  private static Dataset<Row> load(String drive) {
    String address =
        drive
            .replace("URL", daemon.url())
            .replace("FRIEND", Daemon.FRIEND)
            .replace("FOLDER", folder.toString());
    return registor("drives", address, "header", "true").load("/a.csv");
  }
}
