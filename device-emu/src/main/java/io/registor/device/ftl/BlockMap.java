package io.registor.device.ftl;

import org.jspecify.annotations.Nullable;

/**
 * The slot of each block and the block of each slot, as what has changed since a {@link Preset}, or
 * since the drive was empty. A slot's entry is never cleared: it counts while its block's agrees.
 */
final class BlockMap {
  /** Hears of blocks that a superblock holds. */
  interface Tally {
    void add(int superblock, int blocks);
  }

  private static final int PAGE = PagedTable.PAGE_ENTRIES;

  // An entry of either table. From FIRST_VALUE on it is a slot or a block.
  private static final long UNCHANGED = 0;
  private static final long FIRST_VALUE = 2;

  // The two flags of a page of blocks: it has entries, and the preset no longer covers it.
  private static final int HAS_ENTRIES = 1;
  private static final int TRIMMED = 2;
  private static final int FLAG_MASK = 3;
  private static final int PAGES_PER_WORD = 32;

  private final Geometry geometry;
  private final @Nullable Preset preset;
  private final PagedTable slots;
  private final PagedTable blocks;
  private final PagedTable flags;

  BlockMap(Geometry geometry, Changes changes, @Nullable Preset preset) {
    this.geometry = geometry;
    this.preset = preset;
    this.slots = new PagedTable(changes, 1);
    this.blocks = new PagedTable(changes, 2);
    this.flags = new PagedTable(changes, 3);
  }

  long slotOf(long block) {
    int pageFlags = flagsOf(block / PAGE);
    long entry = (pageFlags & HAS_ENTRIES) == 0 ? UNCHANGED : slots.get(block);
    if (entry != UNCHANGED) {
      return checked(entry, geometry.slots());
    }
    return preset == null || (pageFlags & TRIMMED) != 0 ? Ftl.NONE : preset.slotOf(block);
  }

  /** The block whose current data a slot holds, if any. */
  long blockIn(long slot) {
    long entry = blocks.get(slot);
    long block =
        entry != UNCHANGED
            ? checked(entry, geometry.blocks())
            : preset == null ? Ftl.NONE : preset.blockIn(slot);
    return block != Ftl.NONE && slotOf(block) == slot ? block : Ftl.NONE;
  }

  /** The slot may be {@link Ftl#NONE}. */
  void put(long block, long slot) {
    setFlags(block / PAGE, flagsOf(block / PAGE) | HAS_ENTRIES);
    slots.set(block, slot + FIRST_VALUE);
    if (slot != Ftl.NONE) {
      blocks.set(slot, block + FIRST_VALUE);
    }
  }

  /** Where the part of a range ends that {@link #count} and {@link #unmap} can take at once. */
  long endOfPart(long first, long end) {
    long page = first / PAGE;
    int pageFlags = flagsOf(page++);
    if (first % PAGE == 0 && (pageFlags & HAS_ENTRIES) == 0) {
      while (page < end / PAGE && flagsOf(page) == pageFlags) {
        page++;
      }
    }
    return Math.min(end, page * PAGE);
  }

  void count(long first, long end, Tally tally) {
    int pageFlags = flagsOf(first / PAGE);
    if ((pageFlags & HAS_ENTRIES) != 0) {
      for (long block = first; block < end; block++) {
        long slot = slotOf(block);
        if (slot != Ftl.NONE) {
          tally.add(geometry.superblockOf(slot), 1);
        }
      }
    } else if (preset != null && pageFlags != TRIMMED) {
      preset.count(first, end, tally);
    }
  }

  void unmap(long first, long end) {
    if (end - first < PAGE) {
      for (long block = first; block < end; block++) {
        if (slotOf(block) != Ftl.NONE) {
          put(block, Ftl.NONE);
        }
      }
      return;
    }
    for (long page = first / PAGE; page < end / PAGE; page++) {
      if ((flagsOf(page) & HAS_ENTRIES) != 0) {
        slots.clearPage(page);
      }
      setFlags(page, preset == null ? 0 : TRIMMED);
    }
  }

  /** Whether the slots of a part's blocks name those blocks. */
  boolean leadsBack(long first, long end) {
    for (long block = first; block < end && (flagsOf(first / PAGE) & HAS_ENTRIES) != 0; block++) {
      long slot = slotOf(block);
      if (slot != Ftl.NONE && blockIn(slot) != block) {
        return false;
      }
    }
    return true;
  }

  void writeBack() {
    slots.writeBack();
    blocks.writeBack();
    flags.writeBack();
  }

  private int flagsOf(long page) {
    return (int) (flags.get(page / PAGES_PER_WORD) >>> shiftOf(page)) & FLAG_MASK;
  }

  private void setFlags(long page, int value) {
    long change = flagsOf(page) ^ value;
    if (change != 0) {
      flags.set(
          page / PAGES_PER_WORD, flags.get(page / PAGES_PER_WORD) ^ (change << shiftOf(page)));
    }
  }

  private static int shiftOf(long page) {
    return 2 * (int) (page % PAGES_PER_WORD);
  }

  private static long checked(long entry, long limit) {
    if (entry < UNCHANGED || entry - FIRST_VALUE >= limit) {
      throw Varints.damaged("the map points outside the drive");
    }
    return entry - FIRST_VALUE;
  }
}
