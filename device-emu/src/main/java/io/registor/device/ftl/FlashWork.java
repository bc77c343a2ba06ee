package io.registor.device.ftl;

import java.util.Arrays;

/**
 * What a write has the flash do, step by step: its own blocks, and the collector's work before
 * them.
 */
public final class FlashWork {
  private long[] steps = new long[8];
  private int size;

  public int stepCount() {
    return size / 2;
  }

  /** The slot that a step writes, or {@link Ftl#NONE} if it erases. */
  public long target(int step) {
    return steps[2 * step];
  }

  /**
   * The slot that it must read first, or {@link Ftl#NONE}; for an erase, the superblock's first.
   */
  public long source(int step) {
    return steps[2 * step + 1];
  }

  void add(long target, long source) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    steps[size++] = target;
    steps[size++] = source;
  }
}
