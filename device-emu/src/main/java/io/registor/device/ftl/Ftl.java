package io.registor.device.ftl;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Identify;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page-mapping flash translation layer for 4 KiB blocks. It holds no data: it decides where
 * blocks would lie, and so what commands cost. Its memory is bounded while its records are
 * writable, and otherwise grows with the blocks written. One thread at a time may use it.
 *
 * <p>Commands never fail for its sake. If its records turn out to be damaged or cannot be written
 * for long, it stops, saves nothing more, and says so in {@link #health}.
 */
public final class Ftl {
  /** No slot, or no block. */
  public static final long NONE = -1;

  private static final int BLOCK = Identify.BLOCK_BYTES;
  private static final long STATE_KEY = 0;
  private static final long PRESET_KEY = 1;
  private static final long SAVE_STEP_BYTES = 8 << 20;
  private static final long MAX_UNSAVED_BYTES = 64 << 20;

  private final Geometry geometry;
  private final Changes changes;
  private final Superblocks superblocks;
  private final Map<Counter, long[]> counters = new EnumMap<>(Counter.class);
  private BlockMap map;
  private Collector collector;
  private long saveAtBytes = SAVE_STEP_BYTES;
  private @Nullable IOException failure;

  private Ftl(Geometry geometry, Changes changes, @Nullable Preset preset) {
    this.geometry = geometry;
    this.changes = changes;
    this.superblocks = new Superblocks(geometry);
    this.map = new BlockMap(geometry, changes, preset);
    this.collector = new Collector(geometry, map, superblocks);
    for (Counter counter : Counter.values()) {
      counters.put(counter, new long[1]);
    }
  }

  /** That of a new drive. Saving it replaces all the records. */
  public static Ftl empty(Geometry geometry, Records records) {
    Changes changes = new Changes(records);
    changes.clear();
    return new Ftl(geometry, changes, null);
  }

  /** As it was last saved. */
  public static Ftl load(Geometry geometry, Records records) throws IOException {
    try {
      Varints.In layout = new Varints.In(records.read(PRESET_KEY));
      Ftl ftl =
          new Ftl(
              geometry,
              new Changes(records),
              layout.hasNext() ? Preset.read(geometry, layout) : null);
      Varints.In state = new Varints.In(records.read(STATE_KEY));
      if (state.next() != geometry.blocks() || state.next() != geometry.slots()) {
        throw new IOException("it is another drive's");
      }
      ftl.superblocks.read(state);
      for (long[] value : ftl.counters.values()) {
        value[0] = state.hasNext() ? state.next() : 0;
      }
      return ftl;
    } catch (UncheckedIOException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  public Geometry geometry() {
    return geometry;
  }

  /** Maps every block, as one sequential write would, and counts nothing. */
  public void fill() {
    adopt(Preset.filled(geometry), 0);
  }

  /**
   * Maps every block as endless uniform random writes would. It is counted as one sequential pass
   * over the drive and one random pass.
   */
  public void age() {
    Preset aged = Preset.aged(geometry);
    long kept = aged.blocksIn(geometry.superblocks() - 2);
    long moved = geometry.blocks() * kept / Math.max(1, geometry.superblockSlots() - kept);
    long written = 2 * geometry.blocks() + moved;
    adopt(aged, (int) Math.max(1, written / geometry.slots()));
    add(Counter.BYTES_WRITTEN, 2 * geometry.capacityBytes());
    add(Counter.SLOTS_WRITTEN, written);
    add(Counter.SLOTS_MOVED, moved);
  }

  /** Where a block lies, or {@link #NONE}. Once this has stopped, each lies at its own address. */
  public long slotOf(long block) {
    try {
      return failure == null ? map.slotOf(block) : block;
    } catch (UncheckedIOException e) {
      failure = e.getCause();
      return block;
    }
  }

  /** Counts a read command. */
  public void read(long address, long bytes) {
    add(Counter.READS, 1);
    add(Counter.BYTES_READ, bytes);
    long unmapped = 0;
    for (long block = address / BLOCK; block * BLOCK < address + bytes; block++) {
      unmapped += slotOf(block) == NONE ? 1 : 0;
    }
    add(Counter.UNMAPPED_READS, unmapped);
  }

  /** A write command. A block that it covers only in part is read first. */
  public void write(long address, long bytes, @Nullable FlashWork work) {
    add(Counter.WRITES, 1);
    add(Counter.BYTES_WRITTEN, bytes);
    for (long block = address / BLOCK; block * BLOCK < address + bytes; block++) {
      place(block, block * BLOCK < address || (block + 1) * BLOCK > address + bytes, work);
    }
  }

  /** Writes those blocks of a range that are unmapped: data that has come by another way. */
  public void cover(long address, long bytes) {
    for (long block = address / BLOCK; block * BLOCK < address + bytes; block++) {
      if (slotOf(block) == NONE) {
        add(Counter.BYTES_WRITTEN, BLOCK);
        place(block, false, null);
      }
    }
  }

  /** Unmaps the blocks that lie wholly in a range. */
  public void trim(long address, long bytes) {
    long end = (address + bytes) / BLOCK;
    try {
      for (long first = Math.ceilDiv(address, BLOCK); first < end && failure == null; ) {
        long stop = map.endOfPart(first, end);
        map.count(first, stop, superblocks::release);
        map.unmap(first, stop);
        saveIfDue();
        first = stop;
      }
    } catch (UncheckedIOException e) {
      failure = e.getCause();
    }
  }

  /** Counts a start, and an unsafe shutdown if the last start had no {@link #powerOff}. */
  public void powerOn() {
    add(Counter.POWER_CYCLES, 1);
    add(Counter.UNSAFE_SHUTDOWNS, get(Counter.POWERED));
    set(Counter.POWERED, 1);
  }

  public void powerOff() {
    set(Counter.POWERED, 0);
  }

  /**
   * A number that is saved with the map, by which the owner can tell whether data has changed
   * since.
   */
  public long dataStamp() {
    return get(Counter.DATA_STAMP);
  }

  public void setDataStamp(long stamp) {
    set(Counter.DATA_STAMP, stamp);
  }

  public boolean canSave() {
    return changes.canCommit();
  }

  /** Stores the present state, whole or not at all. */
  public void save() throws IOException {
    checkRunning();
    Varints.Out state = new Varints.Out();
    state.add(geometry.blocks());
    state.add(geometry.slots());
    superblocks.write(state);
    counters.values().forEach(value -> state.add(value[0]));
    changes.put(STATE_KEY, state.toBytes());
    map.writeBack();
    changes.commit();
    saveAtBytes = SAVE_STEP_BYTES;
  }

  /**
   * As {@link #save}, but what cannot be stored now, as on a full disk, is kept for the next try.
   */
  public void trySave() {
    try {
      save();
    } catch (IOException e) {
      saveAtBytes = changes.heldBytes() + SAVE_STEP_BYTES;
      failure = failure == null && changes.heldBytes() > MAX_UNSAVED_BYTES ? e : failure;
    }
  }

  /** Checks that the two directions of the map and the superblocks' counts all agree. */
  public void audit() throws IOException {
    checkRunning();
    long[] counted = new long[geometry.superblocks()];
    try {
      for (long first = 0; first < geometry.blocks(); ) {
        long stop = map.endOfPart(first, geometry.blocks());
        map.count(first, stop, (superblock, blocks) -> counted[superblock] += blocks);
        if (!map.leadsBack(first, stop)) {
          throw new IOException("the map contradicts itself near block " + first);
        }
        first = stop;
      }
    } catch (UncheckedIOException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    }
    for (int index = 0; index < counted.length; index++) {
      if (counted[index] != superblocks.validIn(index)) {
        throw new IOException("the count of superblock " + index + " is wrong");
      }
    }
  }

  public Health health() {
    IntSummaryStatistics wear = superblocks.wear();
    return new Health(
        get(Counter.BYTES_READ),
        get(Counter.BYTES_WRITTEN),
        get(Counter.READS),
        get(Counter.WRITES),
        new Health.Flash(
            superblocks.validSlots() * BLOCK,
            get(Counter.SLOTS_WRITTEN) * BLOCK,
            get(Counter.SLOTS_MOVED) * BLOCK,
            get(Counter.UNMAPPED_READS),
            new Health.Wear(
                wear.getSum(),
                wear.getMin(),
                wear.getMax(),
                wear.getAverage() / geometry.eraseCycles()),
            get(Counter.POWER_CYCLES),
            get(Counter.UNSAFE_SHUTDOWNS),
            failure != null));
  }

  private void place(long block, boolean partial, @Nullable FlashWork work) {
    if (failure != null) {
      return;
    }
    try {
      long moved = collector.makeRoom(work);
      long old = map.slotOf(block);
      long slot = superblocks.take();
      if (old != NONE) {
        superblocks.release(geometry.superblockOf(old), 1);
      }
      map.put(block, slot);
      if (work != null) {
        work.add(slot, partial ? old : NONE);
      }
      add(Counter.SLOTS_MOVED, moved);
      add(Counter.SLOTS_WRITTEN, moved + 1);
      saveIfDue();
    } catch (UncheckedIOException e) {
      failure = e.getCause();
    }
  }

  private void adopt(Preset preset, int moreErases) {
    Varints.Out record = new Varints.Out();
    preset.write(record);
    changes.clear();
    changes.put(PRESET_KEY, record.toBytes());
    superblocks.adopt(preset, moreErases);
    map = new BlockMap(geometry, changes, preset);
    collector = new Collector(geometry, map, superblocks);
  }

  private void saveIfDue() {
    if (changes.heldBytes() > saveAtBytes && canSave()) {
      trySave();
    }
  }

  private void checkRunning() throws IOException {
    if (failure != null) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private long get(Counter counter) {
    return requireNonNull(counters.get(counter))[0];
  }

  private void set(Counter counter, long value) {
    requireNonNull(counters.get(counter))[0] = value;
  }

  private void add(Counter counter, long amount) {
    set(counter, get(counter) + amount);
  }
}
