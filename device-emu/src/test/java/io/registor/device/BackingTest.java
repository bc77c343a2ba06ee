package io.registor.device;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.device.ftl.Geometry;
import io.registor.device.profile.Profile;
import io.registor.device.store.DamageException;
import io.registor.device.store.Description;
import io.registor.device.store.StoredDrive;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored drives, through the commands of a host. */
@Timeout(60)
class BackingTest {
  private static final int BLOCK = 4096;
  private static final Profile PROFILE = Profile.of("default", List.of());

  private static final class Host implements AutoCloseable {
    final Backing backing;
    final SearchRuntime runtime = new SearchRuntime(1, 1 << 20);
    final Drive drive;

    Host(Path path, boolean forWriting) throws IOException {
      this(path, forWriting, PROFILE, false);
    }

    Host(Path path, boolean forWriting, Profile profile, boolean paced) throws IOException {
      backing = Backing.open(path, forWriting);
      drive = Drive.start(backing.parts(profile, runtime, _ -> new EchoEngine(), paced));
    }

    CompletableFuture<Status> submit(Command command, byte[] data) {
      CompletableFuture<Status> done = new CompletableFuture<>();
      drive
          .openPort()
          .submit(command.address(0, data.length), data, (status, _, _) -> done.complete(status));
      return done;
    }

    void write(long block, int count, int value) {
      assertThat(submit(Command.write(block, count, true), filled(count, value)).join())
          .isEqualTo(Status.SUCCESS);
    }

    byte[] read(long block, int count) {
      byte[] data = filled(count, -1);
      assertThat(submit(Command.read(block, count), data).join()).isEqualTo(Status.SUCCESS);
      return data;
    }

    /** Takes pairs of a first block and a count. */
    Status trim(long... ranges) {
      byte[] data = new byte[8 * ranges.length];
      for (int at = 0; at < ranges.length; at += 2) {
        LittleEndian.putInt(data, 8 * at + 4, (int) ranges[at + 1]);
        LittleEndian.putLong(data, 8 * at + 8, ranges[at]);
      }
      return submit(
              Command.of(Command.DATASET_MANAGEMENT)
                  .setDword(10, ranges.length / 2 - 1)
                  .setDword(11, 4),
              data)
          .join();
    }

    Health.Flash flash() {
      return requireNonNull(drive.health().flash());
    }

    @Override
    public void close() throws IOException {
      drive.close();
      runtime.close();
      backing.close();
    }
  }

  @TempDir private Path folder;

  @Test
  void dataWearAndCountersSurviveARestart() throws IOException {
    Path drive = create(4 << 20);
    Health before;
    try (Host host = new Host(drive, true)) {
      for (int pass = 1; pass <= 20; pass++) {
        host.write(10, 256, pass);
      }
      assertThat(host.read(0, 3)).containsOnly(0);
      before = host.drive.health();
    }
    try (Host host = new Host(drive, false)) {
      assertThat(host.drive.health()).isEqualTo(before);
      assertThat(host.flash().wear().erases()).isPositive();
      assertThat(host.read(10, 256)).isEqualTo(filled(256, 20));
      assertThat(host.submit(Command.write(0, 1, false), filled(1, 1)).join())
          .isEqualTo(Status.WRITE_PROTECTED);
    }
    byte[] log = before.toLog();
    assertThat(
            IntStream.of(80, 112, 144, 448, 472, 480)
                .mapToLong(at -> LittleEndian.getLong(log, at)))
        .containsExactly(20L, 1L, 0L, 1000L, 256L * BLOCK, 3L);
  }

  @Test
  void trimmedAndZeroedBlocksReadAsZerosAndAreUnmapped() throws IOException {
    try (Host host = new Host(create(1L << 42), true)) {
      host.write(0, 4, 7);
      host.write((1 << 30) - 1, 1, 7);
      assertThat(host.trim(0, 1, 1 << 30, 1)).isEqualTo(Status.LBA_OUT_OF_RANGE);
      assertThat(host.trim(3, (1 << 30) - 3)).isEqualTo(Status.SUCCESS);
      assertThat(host.submit(Command.of(Command.WRITE_ZEROES).setQword(10, 2), new byte[0]).join())
          .isEqualTo(Status.SUCCESS);
      assertThat(host.read(0, 4)).isEqualTo(Arrays.copyOf(filled(2, 7), 4 * BLOCK));
      assertThat(host.read((1 << 30) - 1, 1)).containsOnly(0);
      assertThat(host.flash().bytesMapped()).isEqualTo(2 * BLOCK);
    }
  }

  @Test
  void afterACrashTheMapCatchesUpWithTheImage() throws IOException {
    Path drive = create(1 << 20);
    Path crashed = folder.resolve("crashed");
    try (Host host = new Host(drive, true);
        Stream<Path> files = Files.walk(drive)) {
      // Holding the model keeps the write from the store, and shows that commands do not wait for
      // it.
      synchronized (host.drive.parts().model()) {
        CompletableFuture.runAsync(
                () -> {
                  host.write(0, 256, 9);
                  assertThat(host.read(5, 1)).containsOnly(9);
                })
            .join();
        for (Path file : files.toList()) {
          Files.copy(file, crashed.resolve(drive.relativize(file)));
        }
      }
    }
    try (Host host = new Host(crashed, true)) {
      assertThat(host.read(0, 256)).isEqualTo(filled(256, 9));
      assertThat(host.flash().bytesMapped()).isEqualTo(1 << 20);
      assertThat(host.flash().unsafeShutdowns()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".sst", "CURRENT", "MANIFEST", "description"})
  void damageIsReportedAndRepairedFromTheImage(String victim) throws IOException {
    Path drive = create(1 << 20);
    try (Host host = new Host(drive, true)) {
      host.write(3, 2, 5);
    }
    try (Stream<Path> files = Files.walk(drive)) {
      for (Path file :
          files.filter(file -> file.getFileName().toString().contains(victim)).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[Math.min(40, bytes.length / 2)] ^= 1;
        Files.write(file, bytes);
      }
    }
    assertThatThrownBy(() -> Backing.open(drive, true))
        .isInstanceOf(DamageException.class)
        .hasMessageContaining("check --repair");
    StoredDrive.repair(drive, PROFILE);
    try (Host host = new Host(drive, true)) {
      assertThat(host.read(3, 2)).containsOnly(5);
      assertThat(host.flash().bytesMapped()).isEqualTo(2 * BLOCK);
    }
  }

  @Test
  void aDriveHasOneOwner() throws IOException {
    Path drive = create(1 << 20);
    try (Host host = new Host(drive, true)) {
      assertThatThrownBy(() -> Backing.open(drive, false)).hasMessageContaining("in use");
      assertThatThrownBy(() -> StoredDrive.repair(drive, PROFILE)).hasMessageContaining("in use");
      host.write(0, 1, 1);
    }
  }

  @Test
  void anInterruptClosesNothing() throws IOException {
    try (Host host = new Host(create(1 << 20), true)) {
      Thread.currentThread().interrupt();
      host.write(0, 1, 3);
      byte[] data = host.read(0, 1);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(data).containsOnly(3).isEqualTo(host.read(0, 1));
    }
  }

  @Test
  void aRawImageIsPaddedAndNeverWritten() throws IOException {
    try (Host host = new Host(Files.write(folder.resolve("raw"), new byte[] {1, 2}), true)) {
      assertThat(host.read(0, 1)).isEqualTo(Arrays.copyOf(new byte[] {1, 2}, BLOCK));
      assertThat(host.trim(0, 1)).isEqualTo(Status.WRITE_PROTECTED);
    }
  }

  /** Only that nothing is early, which holds on a machine of any speed. */
  @Test
  void pacingHoldsCompletionsButNotTheCaller() throws Exception {
    long delayNanos = 50_000_000;
    Profile slow =
        Profile.of(
            "default",
            List.of("firmware.small_read_ns=" + delayNanos, "flash.program_ns=" + delayNanos));
    try (Host host = new Host(create(1 << 20), true, slow, true)) {
      long start = System.nanoTime();
      CompletableFuture<Status> write;
      synchronized (host.drive.parts().model()) {
        write = host.submit(Command.write(0, 1, true), filled(1, 1));
        assertThat(write).isNotDone();
      }
      assertThat(write.join()).isEqualTo(Status.SUCCESS);
      host.read(0, 1);
      Port port = host.drive.openPort();
      byte[] program = ProgramImage.of(99, new byte[4]).bytes();
      int search =
          result(
              port,
              SearchCommand.program(
                  SearchCommand.NEW_SEARCH,
                  program.length,
                  0,
                  new SearchMode(false, false, false, 1)),
              program);
      result(
          port,
          SearchCommand.feed(search, 0, 0),
          FeedEntry.encode(List.of(new FeedEntry(0, 0, List.of(new ByteRange(0, 9)), true))));
      assertThat(System.nanoTime() - start).isGreaterThan(3 * delayNanos);
    }
  }

  /**
   * Each kept drive was aged, had blocks 0 to 99 trimmed, and then blocks 7 and 8 filled with 42.
   */
  @Test
  void aDriveOfEachFormatStillOpens() throws IOException {
    for (int version = 1; version <= Description.VERSION; version++) {
      Path drive = folder.resolve("format-" + version);
      try (ZipInputStream zip =
          new ZipInputStream(
              requireNonNull(getClass().getResourceAsStream("format-" + version + ".zip")))) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          Path file = drive.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
      try (Host host = new Host(drive, true)) {
        assertThat(host.read(7, 3)).isEqualTo(Arrays.copyOf(filled(2, 42), 3 * BLOCK));
        assertThat(host.flash().wear().least()).isEqualTo(5);
        assertThat(host.drive.health().writeCommands()).isEqualTo(1);
        host.write(0, 256, 1);
      }
      try (StoredDrive stored = StoredDrive.open(drive, false)) {
        stored.audit();
      }
    }
  }

  @Test
  void aLaterFormatIsRefusedAndNotRepaired() throws IOException {
    Path drive = create(1 << 20);
    Files.writeString(drive.resolve("description"), "registor_drive_format=99\n");
    assertThatThrownBy(() -> Backing.open(drive, false))
        .hasMessageContaining("format 99")
        .hasMessageContaining("later release");
    assertThatThrownBy(() -> StoredDrive.repair(drive, PROFILE)).hasMessageContaining("format 99");
  }

  private static int result(Port port, Command command, byte[] data) {
    CompletableFuture<Integer> done = new CompletableFuture<>();
    port.submit(
        command.address(0, data.length),
        data,
        (status, result, _) -> done.complete(status == Status.SUCCESS ? result : -1));
    assertThat(done.join()).isNotEqualTo(-1);
    return done.join();
  }

  private Path create(long bytes) throws IOException {
    Path drive = folder.resolve("drive");
    StoredDrive.create(drive, Geometry.of(bytes, PROFILE), _ -> {});
    return drive;
  }

  private static byte[] filled(int blocks, int value) {
    byte[] data = new byte[blocks * BLOCK];
    Arrays.fill(data, (byte) value);
    return data;
  }
}
