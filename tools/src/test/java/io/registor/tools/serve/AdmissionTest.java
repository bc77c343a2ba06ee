package io.registor.tools.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.tcp.Admission;
import io.registor.host.internal.KeyFiles;
import io.registor.tools.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linux checks the same daemon in {@code .ci/guest/authenticate.sh}. */
@Timeout(60)
class AdmissionTest {
  private static final String FRIEND = "host=nqn.2026-01.test:friend";

  @TempDir Path folder;
  private FolderDaemon daemon;

  static String key(int seed, int length, int hash) {
    byte[] secret = new byte[length];
    new Random(seed).nextBytes(secret);
    CRC32 crc = new CRC32();
    crc.update(secret);
    ByteBuffer checked =
        ByteBuffer.allocate(length + 4)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(secret)
            .putInt((int) crc.getValue());
    return "DHHC-1:0" + hash + ":" + Base64.getEncoder().encodeToString(checked.array()) + ":\n";
  }

  @BeforeEach
  void serve() throws IOException {
    Files.writeString(folder.resolve("log"), "found\n".repeat(30_000));
    Files.writeString(folder.resolve("both"), key(1, 48, 2) + key(2, 64, 0));
    Files.writeString(
        folder.resolve("host"), "\ufeff# ours\r\n\r\n " + key(1, 48, 2).replace("\n", "\r\n"));
    Files.writeString(folder.resolve("wrong"), key(3, 32, 0));
    Files.writeString(folder.resolve("impostor"), key(1, 48, 2) + key(3, 64, 0));
    Files.writeString(
        folder.resolve("damaged"), "\n" + key(1, 32, 0).replaceFirst("(?<=:00:)....", "AAAA"));
    daemon =
        new FolderDaemon(
            folder,
            new Admission(KeyFiles.read(folder, "both"), Set.of("nqn.2026-01.test:friend")));
  }

  @AfterEach
  void stop() throws IOException {
    daemon.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"host", "both"})
  void theKeyLetsAHostInAndAgainAfterACut(String file) {
    daemon.cutAfter(() -> daemon.cuts() == 0 ? 150_000 : Long.MAX_VALUE);

    Run run = search(FRIEND + "&key-file=" + file);

    assertThat(run.out()).as(run.err()).hasLineCount(30_000);
    assertThat(daemon.cuts()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    FRIEND + ", it wants authentication",
    FRIEND + "&key-file=wrong, does not accept this key",
    FRIEND + "&key-file=impostor, does not have the drive's key",
    "key-file=host, does not admit this host",
    "key-file=damaged, damaged: line 2 has a key with a wrong checksum",
    "key-file=log, log: a key file has at most 4096 bytes",
    "key-file=DHHC-1:00:secret:, a key is given in a file"
  })
  void allOthersAreToldWhyNot(String options, String cause) {
    Run run = search(options);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).doesNotContain("DHHC").hasLineCount(1);
  }

  /** The folder is missing, so that nothing would listen even if the guard failed. */
  @ParameterizedTest
  @CsvSource({"0.0.0.0:0, 127.0.0.1:0", "127.0.0.1:0, 0.0.0.0:0"})
  void theDaemonStaysOnLoopbackWithoutAKey(String listen, String metrics) {
    Run run =
        Run.in(folder, "serve", "--files", "missing", "--listen", listen, "--metrics", metrics);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("give --key-file FILE, or --insecure");
  }

  /** The port is taken, so that nothing would listen even if the guard failed. */
  @Test
  void aKeyAmongTheServedFilesIsRefused() throws IOException {
    Path served = Files.createDirectory(folder.resolve("served"));
    Path key = Files.copy(folder.resolve("host"), served.resolve("key"));
    Files.createSymbolicLink(folder.resolve("key"), key);
    Files.createSymbolicLink(folder.resolve("logs"), served);
    String taken = daemon.url().replace("nvme-tcp://", "");

    assertThat(Run.in(folder, "serve", "--files=logs", "--key-file=key", "--listen=" + taken))
        .isEqualTo(
            new Run(
                2,
                "",
                "registor: key: the key would be served with the files; keep it outside logs\n"));
  }

  @Test
  void aTildeStandsForTheHomeFolder() {
    assertThat(KeyFiles.locate(folder, "~/k")).isEqualTo(Path.of(System.getenv("HOME"), "k"));
    assertThat(KeyFiles.locate(folder, "~k")).isEqualTo(folder.resolve("~k"));
  }

  private Run search(String options) {
    return Run.in(folder, "grep", "--drive", daemon.url() + "?" + options, "found", "/log");
  }
}
