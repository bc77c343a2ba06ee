package io.registor.device.ftl;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Health;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FtlTest {
  private static final int BLOCK = 4096;

  private static final class MemoryRecords implements Records {
    final Map<Long, byte[]> stored = new HashMap<>();
    boolean full;

    @Override
    public byte[] read(long key) {
      return stored.getOrDefault(key, new byte[0]);
    }

    @Override
    public boolean isWritable() {
      return true;
    }

    @Override
    public void write(Map<Long, byte[]> changes, boolean replaceAll) throws IOException {
      if (full) {
        throw new IOException("No space left on device");
      }
      if (replaceAll) {
        stored.clear();
      }
      stored.putAll(changes);
    }
  }

  /**
   * With large superblocks a victim keeps the share u of its blocks for which u = exp(-a(1 - u)), a
   * being the flash in use over the capacity. Each write then costs 1 / (1 - u).
   */
  @ParameterizedTest
  @CsvSource({"7, false", "28, false", "100, false", "7, true", "28, true"})
  void randomWritesAreAmplifiedAsTheClosedFormSays(int sparePercent, boolean aged)
      throws IOException {
    Geometry geometry = new Geometry(100 * 512, 512, 100 + sparePercent + 1, 1000, 1000);
    Ftl ftl = Ftl.empty(geometry, Records.NONE);
    Random random = new Random(1);
    if (aged) {
      ftl.age();
    } else {
      ftl.fill();
      writeAtRandom(ftl, random, 3 * geometry.blocks(), geometry.blocks());
    }
    long before = flashOf(ftl).bytesWritten();
    writeAtRandom(ftl, random, geometry.blocks() / 2, geometry.blocks());

    double kept = 0;
    for (int step = 0; step < 10_000; step++) {
      kept = Math.exp(-(1 + sparePercent / 100.0) * (1 - kept));
    }
    assertThat(2.0 * (flashOf(ftl).bytesWritten() - before) / geometry.capacityBytes())
        .isCloseTo(1 / (1 - kept), withinPercentage(6));
    ftl.audit();
  }

  @Test
  void sequentialWritesAreNotAmplified() {
    Ftl ftl = Ftl.empty(new Geometry(4096, 64, 68, 100, 1000), Records.NONE);
    for (int pass = 0; pass < 5; pass++) {
      ftl.write(0, 4096L * BLOCK, null);
    }
    assertThat(ftl.health().writeAmplification()).isEqualTo(1);
    assertThat(flashOf(ftl).wear().most()).isBetween(3L, 5L);
  }

  @ParameterizedTest
  @CsvSource({"4, 0, 8", "1000000, 100, 1000000"})
  void dataThatNeverChangesIsMovedToLevelTheWear(int gap, long leastSpread, long mostSpread)
      throws IOException {
    Ftl ftl = Ftl.empty(new Geometry(2048, 64, 36, gap, 1000), Records.NONE);
    ftl.fill();
    writeAtRandom(ftl, new Random(2), 100_000, 128);
    assertThat(flashOf(ftl).wear().most() - flashOf(ftl).wear().least())
        .isBetween(leastSpread, mostSpread);
    ftl.audit();
  }

  @ParameterizedTest
  @ValueSource(strings = {"empty", "full", "aged"})
  void everyMappedBlockHasASlotOfItsOwnThroughTrimsAndRestarts(String state) throws IOException {
    int blocks = 20_011;
    Geometry geometry = new Geometry(blocks, 500, 44, 2, 1000);
    MemoryRecords records = new MemoryRecords();
    Ftl ftl = Ftl.empty(geometry, records);
    BitSet mapped = new BitSet();
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      if (round % 6 == 0 && !state.equals("empty")) {
        if (state.equals("aged")) {
          ftl.age();
        } else {
          ftl.fill();
        }
        mapped.set(0, blocks);
      }
      for (int step = 0; step < 1 + round % 6 * 20; step++) {
        int first = random.nextInt(blocks);
        boolean trims = step % 16 == 0;
        int count = Math.min(blocks - first, 1 + random.nextInt(trims ? 4000 : 600));
        if (trims) {
          ftl.trim((long) first * BLOCK, (long) count * BLOCK);
        } else {
          ftl.write((long) first * BLOCK, (long) count * BLOCK, null);
        }
        mapped.set(first, first + count, !trims);
      }
      ftl.save();
      Ftl loaded = Ftl.load(geometry, records);
      assertThat(loaded.health()).isEqualTo(ftl.health());
      long[] slots = LongStream.range(0, blocks).map(loaded::slotOf).toArray();
      assertThat(Arrays.equals(slots, LongStream.range(0, blocks).map(ftl::slotOf).toArray()))
          .isTrue();
      assertThat(
              IntStream.range(0, blocks)
                  .filter(block -> mapped.get(block) == (slots[block] == Ftl.NONE)))
          .isEmpty();
      assertThat(Arrays.stream(slots).filter(slot -> slot != Ftl.NONE).distinct().count())
          .isEqualTo(mapped.cardinality());
      assertThat(flashOf(loaded).bytesMapped()).isEqualTo((long) mapped.cardinality() * BLOCK);
      loaded.audit();
      ftl = loaded;
    }
  }

  @Test
  void theLargestDriveIsAgedWrittenAndTrimmedInLittleSpace() throws IOException {
    Geometry geometry = Geometry.of(Geometry.MAX_BYTES, Profile.of("default", List.of()));
    MemoryRecords records = new MemoryRecords();
    Ftl ftl = Ftl.empty(geometry, records);
    ftl.age();
    writeAtRandom(ftl, new Random(4), 20, geometry.blocks());
    ftl.trim(BLOCK, Geometry.MAX_BYTES - 2 * BLOCK);
    ftl.save();
    ftl.audit();
    assertThat(flashOf(ftl).bytesMapped()).isEqualTo(2 * BLOCK);
    assertThat(records.stored.values().stream().mapToLong(record -> record.length).sum())
        .isLessThan(1 << 20);
  }

  @Test
  void pagesThatLeaveTheCacheComeBack() throws IOException {
    Ftl ftl = Ftl.empty(Geometry.of(1L << 36, Profile.of("default", List.of())), Records.NONE);
    long[] blocks = new Random(5).longs(0, 1 << 24).distinct().limit(20_000).toArray();
    Arrays.stream(blocks).forEach(block -> ftl.write(block * BLOCK, BLOCK, null));
    assertThat(Arrays.stream(blocks).map(ftl::slotOf).toArray())
        .isEqualTo(LongStream.range(0, blocks.length).toArray());
    ftl.audit();
  }

  @Test
  void whatAFullDiskRefusesIsSavedLater() throws IOException {
    Geometry geometry = new Geometry(1024, 64, 20, 100, 1000);
    MemoryRecords records = new MemoryRecords();
    Ftl ftl = Ftl.empty(geometry, records);
    ftl.write(0, BLOCK, null);
    records.full = true;
    ftl.trySave();
    records.full = false;
    ftl.trySave();
    assertThat(Ftl.load(geometry, records).slotOf(0)).isZero();
  }

  @Test
  void aDamagedRecordStopsItWithoutFailingACommand() throws IOException {
    Geometry geometry = new Geometry(1024, 64, 20, 100, 1000);
    MemoryRecords records = new MemoryRecords();
    Ftl ftl = Ftl.empty(geometry, records);
    ftl.write(0, BLOCK, null);
    ftl.save();
    records.stored.put(1L << 56, new byte[] {-1});
    Ftl damaged = Ftl.load(geometry, records);
    damaged.write(0, BLOCK, null);
    assertThat(damaged.health().toLog()[0]).as("critical warning").isEqualTo((byte) 4);
    assertThatThrownBy(damaged::save).hasMessageContaining("cut short");
  }

  private static void writeAtRandom(Ftl ftl, Random random, long count, long blocks) {
    random.longs(count, 0, blocks).forEach(block -> ftl.write(block * BLOCK, BLOCK, null));
  }

  private static Health.Flash flashOf(Ftl ftl) {
    return requireNonNull(ftl.health().flash());
  }
}
