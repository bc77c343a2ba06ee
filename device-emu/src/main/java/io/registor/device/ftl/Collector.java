package io.registor.device.ftl;

import org.jspecify.annotations.Nullable;

/**
 * Greedy garbage collection, and wear levelling. Once the free slots are down to one superblock's,
 * it empties a victim in step with the host's writes, so as to be done just as they run out.
 */
final class Collector {
  private final Geometry geometry;
  private final BlockMap map;
  private final Superblocks superblocks;
  private int victim = Superblocks.NONE;
  private long nextSlot;
  private long validAtStart;
  private long freeAtStart;
  private boolean levelling;

  Collector(Geometry geometry, BlockMap map, Superblocks superblocks) {
    this.geometry = geometry;
    this.map = map;
    this.superblocks = superblocks;
  }

  /** Does the work that is due before the host takes one more slot. Returns the blocks moved. */
  long makeRoom(@Nullable FlashWork work) {
    long moved = 0;
    while (victim != Superblocks.NONE || superblocks.freeSlots() <= geometry.superblockSlots()) {
      if (victim == Superblocks.NONE) {
        choose();
      }
      int valid = superblocks.validIn(victim);
      if (valid == 0) {
        superblocks.erase(victim);
        if (work != null) {
          work.add(Ftl.NONE, geometry.firstSlot(victim));
        }
        victim = Superblocks.NONE;
      } else if (valid * freeAtStart > (superblocks.freeSlots() - 1) * validAtStart) {
        moveOne(work);
        moved++;
      } else {
        break;
      }
    }
    return moved;
  }

  /** Levelling frees no space, so it takes at most every other turn. */
  private void choose() {
    int laggard = levelling ? Superblocks.NONE : superblocks.laggard();
    levelling =
        laggard != Superblocks.NONE && superblocks.validIn(laggard) <= superblocks.freeSlots();
    victim = levelling ? laggard : superblocks.emptiest();
    nextSlot = geometry.firstSlot(victim);
    validAtStart = superblocks.validIn(victim);
    freeAtStart = superblocks.freeSlots();
    if (!levelling && validAtStart == geometry.superblockSlots()) {
      throw Varints.damaged("the flash holds more blocks than the drive has");
    }
  }

  private void moveOne(@Nullable FlashWork work) {
    for (; nextSlot < geometry.firstSlot(victim + 1); nextSlot++) {
      long block = map.blockIn(nextSlot);
      if (block != Ftl.NONE) {
        long target = superblocks.take();
        superblocks.release(victim, 1);
        map.put(block, target);
        if (work != null) {
          work.add(target, nextSlot);
        }
        return;
      }
    }
    throw Varints.damaged("superblock " + victim + " holds fewer blocks than its count says");
  }
}
