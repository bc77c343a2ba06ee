package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Places;
import io.registor.engine.kernel.Probe;
import io.registor.engine.kernel.Words;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;

/**
 * Any number of needles, found by hashing.
 *
 * <p>The filter hashes a few bytes of text, a gram, at every {@code stride}-th place. Each needle
 * enters the grams at its first {@code stride} offsets, so one of them is always seen, and longer
 * needles allow a longer stride. The check hashes the needle's first bytes to a chain. Bits in
 * which the choices of any position differ, such as letter case, are left out of both hashes.
 */
final class ManyNeedles extends NeedleSet implements Filter {
  private static final long MIXER = 0x9e3779b97f4a7c15L;
  private static final int MAX_STRIDE = 8;

  /** Shorter grams are so common in text that a longer stride no longer pays. */
  private static final int GOOD_GRAM_BYTES = 6;

  private static final int SLOTS_PER_GRAM = 32;
  private static final int MAX_SLOT_BITS = 24;

  private final int stride;
  private final long gramMask;
  private final long headMask;

  /** Bit i says that a needle has this gram at offset {@code stride - 1 - i}. */
  private final byte[] startsByGram;

  // Chains of needles, each stored as its index plus one.
  private final int[] firstByHead;
  private final int[] nextInChain;
  private final long[] heads;
  private final int checkNanos;

  ManyNeedles(List<Needle> needles) {
    super(needles);
    NeedleTable table = table();
    int length = table.minLength();
    stride = Math.clamp(length - GOOD_GRAM_BYTES + 1, 1, MAX_STRIDE);
    int gramBytes = Math.min(length - stride + 1, Long.BYTES);
    int usedBytes = Math.max(stride + gramBytes - 1, Math.min(length, Long.BYTES));
    long sharedBits = Words.repeat(sharedBits(table, usedBytes));
    gramMask = sharedBits & -1L >>> (8 * (Long.BYTES - gramBytes));
    headMask = sharedBits & -1L >>> (8 * (Long.BYTES - Math.min(length, Long.BYTES)));
    startsByGram = new byte[slots((long) table.size() * stride * SLOTS_PER_GRAM)];
    firstByHead = new int[slots(2L * table.size())];
    nextInChain = new int[table.size()];
    heads = new long[table.size()];
    byte[] sample = new byte[MAX_STRIDE + Long.BYTES];
    int[] chainLengths = new int[firstByHead.length];
    long comparisons = 0;
    for (int needle = 0; needle < table.size(); needle++) {
      comparisons += 2L * chainLengths[add(needle, sample, usedBytes)]++ + 1;
    }
    checkNanos = (int) (FilterChoice.CHECK_NANOS + 5 * comparisons / table.size());
  }

  private static int sharedBits(NeedleTable table, int usedBytes) {
    int mask = 0xff;
    for (int needle = 0; needle < table.size(); needle++) {
      mask &= sharedBits(table, needle, usedBytes);
    }
    return mask;
  }

  private static int sharedBits(NeedleTable table, int needle, int usedBytes) {
    int mask = 0xff;
    for (int offset = 0; offset < usedBytes; offset++) {
      if (table.at(needle, offset).size() > 1) {
        mask &= Probe.of(offset, table.at(needle, offset)).mask();
      }
    }
    return mask;
  }

  private static int slots(long wanted) {
    return 1 << Math.min(MAX_SLOT_BITS, Long.SIZE - Long.numberOfLeadingZeros(wanted - 1));
  }

  /** Returns the needle's chain. */
  private int add(int needle, byte[] sample, int usedBytes) {
    for (int offset = 0; offset < usedBytes; offset++) {
      sample[offset] = (byte) table().at(needle, offset).next(0);
    }
    for (int offset = 0; offset < stride; offset++) {
      int slot = hash(Words.load(sample, offset) & gramMask) & (startsByGram.length - 1);
      startsByGram[slot] |= (byte) (1 << (stride - 1 - offset));
    }
    heads[needle] = Words.load(sample, 0) & headMask;
    int chain = hash(heads[needle]) & (firstByHead.length - 1);
    nextInChain[needle] = firstByHead[chain];
    firstByHead[chain] = needle + 1;
    return chain;
  }

  /** The top bits, which depend on every byte. */
  private static int hash(long gram) {
    return (int) ((gram * MIXER) >>> (Long.SIZE - MAX_SLOT_BITS));
  }

  @Override
  Filter filter(KernelSet kernels) {
    return this;
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
 pass(bytes, from, length, places);
}

private void pass(byte[] bytes, int from, int length, Places places) {
    byte[] starts = startsByGram;
    long mask = gramMask;
    int step = stride;
    for (int gram = from + step - 1; gram < from + length + step; gram += step) {
      int found = starts[hash(Words.load(bytes, gram) & mask) & (starts.length - 1)];
      if (found != 0) {
        places.addBits(gram - step + 1, found & 0xff, 0);
      }
    }
  }

  @Override
  boolean occursAt(byte[] bytes, int index, int end) {
    long head = Words.load(bytes, index) & headMask;
    for (int link = firstByHead[hash(head) & (firstByHead.length - 1)];
        link != 0;
        link = nextInChain[link - 1]) {
      if (heads[link - 1] == head && table().occursAt(link - 1, 0, bytes, index, end)) {
        return true;
      }
    }
    return false;
  }

  @Override
  int checkNanos() {
    return checkNanos;
  }
}
