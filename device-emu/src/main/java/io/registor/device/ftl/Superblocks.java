package io.registor.device.ftl;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;

/** How full and how worn each superblock is. One at a time is open, and is written in order. */
final class Superblocks {
  static final int NONE = -1;

  private final Geometry geometry;
  private final int[] valid;
  private final int[] erases;
  private final BitSet free = new BitSet();
  private int open = NONE;
  private int slotsLeftInOpen;
  private long freeSlots;

  Superblocks(Geometry geometry) {
    this.geometry = geometry;
    valid = new int[geometry.superblocks()];
    erases = new int[valid.length];
    free.set(0, valid.length);
    freeSlots = geometry.slots();
  }

  void read(Varints.In in) {
    open = in.next(NONE, valid.length - 1);
    slotsLeftInOpen = in.next(0, geometry.superblockSlots());
    for (int index = 0; index < valid.length; index++) {
      int count = in.next(NONE, geometry.superblockSlots());
      free.set(index, count == NONE);
      valid[index] = Math.max(0, count);
      erases[index] = in.next(0, Integer.MAX_VALUE);
    }
    countFreeSlots();
  }

  void write(Varints.Out out) {
    out.add(open);
    out.add(slotsLeftInOpen);
    for (int index = 0; index < valid.length; index++) {
      out.add(free.get(index) ? NONE : valid[index]);
      out.add(erases[index]);
    }
  }

  void adopt(Preset preset, int moreErases) {
    for (int index = 0; index < valid.length; index++) {
      valid[index] = preset.blocksIn(index);
      erases[index] += moreErases;
      free.set(index, valid[index] == 0);
    }
    open = NONE;
    slotsLeftInOpen = 0;
    countFreeSlots();
  }

  long freeSlots() {
    return freeSlots;
  }

  int validIn(int superblock) {
    return valid[superblock];
  }

  long validSlots() {
    return Arrays.stream(valid).asLongStream().sum();
  }

  IntSummaryStatistics wear() {
    return Arrays.stream(erases).summaryStatistics();
  }

  /** The next slot to write. Of the free superblocks, the least worn is opened first. */
  long take() {
    if (slotsLeftInOpen == 0) {
      open = free.nextSetBit(0);
      if (open == NONE) {
        throw Varints.damaged("the flash has no free slot");
      }
      for (int index = open; index >= 0; index = free.nextSetBit(index + 1)) {
        open = erases[index] < erases[open] ? index : open;
      }
      free.clear(open);
      slotsLeftInOpen = geometry.superblockSlots();
    }
    valid[open]++;
    freeSlots--;
    return geometry.firstSlot(open + 1) - slotsLeftInOpen--;
  }

  void release(int superblock, int slots) {
    valid[superblock] -= slots;
  }

  void erase(int superblock) {
    erases[superblock]++;
    free.set(superblock);
    freeSlots += geometry.superblockSlots();
  }

  /** The written superblock with the fewest valid slots, and of those the least worn. */
  int emptiest() {
    int best = NONE;
    for (int index = 0; index < valid.length; index++) {
      if (isWritten(index)
          && (best == NONE
              || valid[index] < valid[best]
              || (valid[index] == valid[best] && erases[index] < erases[best]))) {
        best = index;
      }
    }
    return best;
  }

  /** The least worn of the written superblocks, if it lags too far behind the most worn. */
  int laggard() {
    int best = NONE;
    int most = 0;
    for (int index = 0; index < valid.length; index++) {
      most = Math.max(most, erases[index]);
      best = isWritten(index) && (best == NONE || erases[index] < erases[best]) ? index : best;
    }
    return best != NONE && most - erases[best] > geometry.wearGap() ? best : NONE;
  }

  private boolean isWritten(int superblock) {
    return !free.get(superblock) && (superblock != open || slotsLeftInOpen == 0);
  }

  private void countFreeSlots() {
    freeSlots = (long) free.cardinality() * geometry.superblockSlots() + slotsLeftInOpen;
  }
}
