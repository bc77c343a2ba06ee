package io.registor.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.DriveException;
import io.registor.host.internal.BlockIo;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.tools.Main;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as a process of its own. {@code -Dregistor.kills=200} makes a soak run of it. */
class DaemonTest {
  private static final int BLOCK_BYTES = 4096;
  private static final int BLOCKS = 2048;
  private static final int WRITERS = 3;

  @TempDir Path folder;
  private Process daemon;

  // For each block, the version that must at least be there, and the newest that may be.
  private final long[] durable = new long[BLOCKS];
  private final long[] newest = new long[BLOCKS];

  @BeforeEach
  void createDrive() {
    assertThat(Run.in(folder, "drive", "create", "drive", "--size", "64M").status()).isZero();
  }

  @AfterEach
  void kill() {
    if (daemon != null) {
      daemon.destroyForcibly().onExit().join();
    }
  }

  @Test
  @Tag("slow")
  void noFlushedBlockIsLostToAKill() throws Exception {
    Random random = new Random(4);
    for (int round = Integer.getInteger("registor.kills", 10); round >= 0; round--) {
      try (Session session = connect(start());
          ExecutorService pool = Executors.newFixedThreadPool(WRITERS)) {
        verify(session.blocks());
        if (round > 0) {
          writeUntilKilled(session, pool, random);
        }
      }
    }
    assertThat(LongStream.of(durable).filter(version -> version > 0).count())
        .isGreaterThan(BLOCKS / 4);
  }

  @Test
  @Timeout(60)
  void itOwnsItsDriveShowsMetricsAndEndsWellOnSigterm() throws Exception {
    int port = start("--metrics", "127.0.0.1:0");
    URI page = URI.create(daemon.inputReader().readLine().replace("metrics on ", ""));
    try (Session session = connect(port)) {
      session.blocks().write(0, block(0, 1), false);
    }
    durable[0] = 1;
    newest[0] = 1;

    try (InputStream metrics = page.toURL().openStream()) {
      assertThat(metrics.readAllBytes())
          .asString(UTF_8)
          .contains("registor_written_bytes_total 4096", "# TYPE registor_connections gauge");
    }
    assertThat(Run.in(folder, "serve", "drive", "--listen", "127.0.0.1:0").err())
        .contains("in use")
        .hasLineCount(1);
    Files.write(folder.resolve("raw"), new byte[BLOCK_BYTES]);
    assertThat(Run.in(folder, "serve", "raw", "--listen", "127.0.0.1:" + port).err())
        .contains("cannot listen on 127.0.0.1:" + port);
    daemon.destroy();
    assertThat(daemon.waitFor()).isZero();
    assertThat(Run.in(folder, "drive", "check", "drive").status()).isZero();
    try (Session session = connect(start())) {
      verify(session.blocks());
    }
  }

  private void writeUntilKilled(Session session, ExecutorService pool, Random random)
      throws Exception {
    CountDownLatch writes = new CountDownLatch(1 + random.nextInt(300));
    List<Future<?>> writers = new ArrayList<>();
    for (int writer = 0; writer < WRITERS; writer++) {
      int from = writer * (BLOCKS / WRITERS);
      Random own = new Random(random.nextLong());
      writers.add(
          pool.submit(
              () ->
                  assertThatThrownBy(() -> write(session.blocks(), from, own, writes))
                      .hasMessageContaining("lost the connection")));
    }
    assertThat(writes.await(60, TimeUnit.SECONDS)).isTrue();
    kill();
    for (Future<?> writer : writers) {
      writer.get();
    }
  }

  /** Writes runs of its own blocks for ever, some with FUA, and flushes now and then. */
  private void write(BlockIo blocks, int from, Random random, CountDownLatch writes)
      throws IOException {
    int count = BLOCKS / WRITERS;
    while (true) {
      int length = 1 + random.nextInt(random.nextInt(8) == 0 ? 80 : 4);
      int first = from + random.nextInt(count - length);
      ByteBuffer data = ByteBuffer.allocate(length * BLOCK_BYTES);
      for (int block = first; block < first + length; block++) {
        data.put(block(block, ++newest[block]));
      }
      boolean fua = random.nextInt(8) == 0;
      blocks.write((long) first * BLOCK_BYTES, data.array(), fua);
      System.arraycopy(newest, first, durable, first, fua ? length : 0);
      if (random.nextInt(12) == 0) {
        blocks.flush();
        System.arraycopy(newest, from, durable, from, count);
      }
      writes.countDown();
    }
  }

  private void verify(BlockIo blocks) throws IOException {
    byte[] all = new byte[BLOCKS * BLOCK_BYTES];
    blocks.read(0, all, 0, all.length);
    for (int block = 0; block < BLOCKS; block++) {
      ByteBuffer found = ByteBuffer.wrap(all, block * BLOCK_BYTES, BLOCK_BYTES).slice();
      long version = found.getLong(0);
      assertThat(version).as("block %d", block).isBetween(durable[block], newest[block]);
      assertThat(found).isEqualTo(ByteBuffer.wrap(block(block, version)));
      newest[block] = version;
    }
  }

  /** Version 0 is a block that was never written. */
  private static byte[] block(int number, long version) {
    byte[] bytes = new byte[BLOCK_BYTES];
    if (version > 0) {
      new SplittableRandom(version * BLOCKS + number).nextBytes(bytes);
    }
    return ByteBuffer.wrap(bytes).putLong(version).array();
  }

  private int start(String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                folder.resolve("drive").toString(),
                "--listen",
                "127.0.0.1:0"));
    command.addAll(List.of(options));
    daemon = new ProcessBuilder(command).redirectErrorStream(true).start();
    String line = daemon.inputReader().readLine();
    assertThat(line).startsWith("listening on 127.0.0.1:");
    return Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }

  private static Session connect(int port) throws DriveException {
    return Session.open(
        SessionOptions.DEFAULT.withDrive("nvme-tcp://127.0.0.1:" + port + "?retry=0"));
  }
}
