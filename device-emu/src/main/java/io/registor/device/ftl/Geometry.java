package io.registor.device.ftl;

import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Identify;

/**
 * What is fixed when a drive is made. The flash is a row of slots, each for one block. A superblock
 * is a run of slots that is erased at once, and spans all dies.
 *
 * @param wearGap how many erases a superblock may lag behind before its data is moved
 * @param eraseCycles the erases that a superblock is rated for
 */
public record Geometry(
    long blocks, int superblockSlots, int superblocks, int wearGap, int eraseCycles) {
  public static final long MIN_BYTES = 1L << 20;
  public static final long MAX_BYTES = 1L << 44;

  /** One being written, one being collected, and one's worth of garbage to find. */
  private static final int MIN_SPARE_SUPERBLOCKS = 3;

  // With fewer superblocks the collector has little choice, and with more it searches too long.
  private static final int FEW_SUPERBLOCKS = 256;
  private static final int MANY_SUPERBLOCKS = 1 << 14;
  private static final int MAX_SUPERBLOCK_SLOTS = 1 << 18;

  public Geometry {
    if (blocks < MIN_BYTES / Identify.BLOCK_BYTES || blocks > MAX_BYTES / Identify.BLOCK_BYTES) {
      throw new IllegalArgumentException("a drive has from 1M to 16T bytes");
    }
    if (superblockSlots < 1
        || superblockSlots > MAX_SUPERBLOCK_SLOTS
        || superblocks > 4 * MANY_SUPERBLOCKS
        || superblocks < Math.ceilDiv(blocks, superblockSlots) + MIN_SPARE_SUPERBLOCKS
        || wearGap < 1
        || eraseCycles < 1) {
      throw new IllegalArgumentException("the flash's geometry is impossible");
    }
  }

  /** Rounds the size up to whole blocks. A small drive gets erase blocks of fewer pages. */
  public static Geometry of(long bytes, Profile profile) {
    long blocks = Math.ceilDiv(bytes, Identify.BLOCK_BYTES);
    long rowSlots =
        (long) profile.get(Key.FLASH_CHANNELS)
            * profile.get(Key.FLASH_DIES_PER_CHANNEL)
            * profile.get(Key.FLASH_PLANES_PER_DIE)
            * (profile.get(Key.FLASH_PAGE_BYTES) / Identify.BLOCK_BYTES);
    long rows =
        Math.clamp(blocks / FEW_SUPERBLOCKS / rowSlots, 1, profile.get(Key.FLASH_PAGES_PER_BLOCK));
    rows = Math.max(rows, Math.ceilDiv(blocks, MANY_SUPERBLOCKS * rowSlots));
    int slots = (int) Math.min(rows * rowSlots, MAX_SUPERBLOCK_SLOTS);
    long superblocks =
        Math.max(
            Math.ceilDiv(blocks * (100 + profile.get(Key.FTL_SPARE_PERCENT)), 100L * slots),
            Math.ceilDiv(blocks, slots) + MIN_SPARE_SUPERBLOCKS);
    return new Geometry(
        blocks,
        slots,
        (int) superblocks,
        profile.get(Key.FTL_WEAR_GAP),
        profile.get(Key.FLASH_ERASE_CYCLES));
  }

  public long capacityBytes() {
    return blocks * Identify.BLOCK_BYTES;
  }

  public long slots() {
    return (long) superblocks * superblockSlots;
  }

  int superblockOf(long slot) {
    return (int) (slot / superblockSlots);
  }

  long firstSlot(int superblock) {
    return (long) superblock * superblockSlots;
  }
}
