package io.registor.engine.finder;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.GramSieve;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.Places;
import io.registor.engine.kernel.Words;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;

/**
 * Any number of needles, found by hashing.
 *
 * <p>The filter hashes a few bytes of text, a gram, at every {@code stride}-th place. Each needle
 * enters the grams at its first {@code stride} offsets, so one of them is always seen, and longer
 * needles allow a longer stride. The places just before a known gram are then tested for a needle's
 * first bytes, its head, and the check follows the chain of needles with that head. Bits in which
 * the choices of any position differ, such as letter case, are left out of every hash.
 */
final class ManyNeedles extends NeedleSet implements Filter {
  private static final long MIXER = 0x9e3779b97f4a7c15L;

  /**
   * Up to so many short needles, grams of four bytes are rare enough for a longer stride to pay.
   */
  private static final int NEEDLES_FOR_FOUR = 256;

  /** About one unknown head in this many passes. More bits would crowd the cache. */
  private static final int BITS_PER_ENTRY = 32;

  private static final int HASH_BITS = 28;

  private final int stride;

  private final long headMask;
  private final GramSieve knownGrams;
  private final int[] knownHeads;

  // Chains of needles, each stored as its index plus one.
  private final int[] firstByHead;
  private final int[] nextInChain;
  private final long[] heads;
  private final int checkNanos;

  ManyNeedles(List<Needle> needles) {
    super(needles);
    NeedleTable table = table();
    int length = table.minLength();
    int goodGramBytes = length > Long.BYTES || table.size() > NEEDLES_FOR_FOUR ? 6 : 4;
    stride = Integer.highestOneBit(Math.clamp(length - goodGramBytes + 1, 1, GramSieve.MAX_STEP));
    int gramBytes = Math.min(length - stride + 1, Long.BYTES);
    int usedBytes = Math.max(stride + gramBytes - 1, Math.min(length, Long.BYTES));
    long sharedBits = Words.repeat(table.sharedBits(usedBytes));
    long gramMask = sharedBits & -1L >>> (8 * (Long.BYTES - gramBytes));
    headMask = sharedBits & -1L >>> (8 * (Long.BYTES - Math.min(length, Long.BYTES)));
    knownGrams = new GramSieve(gramMask, (long) table.size() * stride);
    knownHeads = new int[slots((long) table.size() * BITS_PER_ENTRY) / Integer.SIZE];
    firstByHead = new int[slots(2L * table.size())];
    nextInChain = new int[table.size()];
    heads = new long[table.size()];
    byte[] sample = new byte[GramSieve.MAX_STEP + Long.BYTES];
    int[] chainLengths = new int[firstByHead.length];
    long comparisons = 0;
    for (int needle = 0; needle < table.size(); needle++) {
      table.copyExample(needle, usedBytes, sample);
      comparisons += 2L * chainLengths[add(needle, sample)]++ + 1;
    }
    checkNanos = (int) (Filter.CHECK_NANOS + 5 * comparisons / table.size());
  }

  private static int slots(long wanted) {
    return 1 << Math.min(HASH_BITS, Long.SIZE - Long.numberOfLeadingZeros(wanted - 1));
  }

  /** Returns the needle's chain. */
  private int add(int needle, byte[] sample) {
    for (int offset = 0; offset < stride; offset++) {
      knownGrams.add(Words.load(sample, offset));
    }
    heads[needle] = Words.load(sample, 0) & headMask;
    set(knownHeads, heads[needle]);
    int chain = hash(heads[needle]) & (firstByHead.length - 1);
    nextInChain[needle] = firstByHead[chain];
    firstByHead[chain] = needle + 1;
    return chain;
  }

  /** The top bits of a product, which depend on every byte. */
  private static int hash(long gram) {
    return (int) ((gram * MIXER) >>> (Long.SIZE - HASH_BITS));
  }

  private static void set(int[] bits, long gram) {
    int hash = hash(gram);
    bits[(hash >>> 5) & (bits.length - 1)] |= 1 << hash;
  }

  private static int get(int[] bits, long gram) {
    int hash = hash(gram);
    return bits[(hash >>> 5) & (bits.length - 1)] >>> hash & 1;
  }

  @Override
  Filters filters(KernelSet kernels) {
    return new Filters(this);
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    int[] shortlist = places.shortlist();
    int count =
        knownGrams.list(
            bytes, from + stride - 1, length / stride, stride, places.marks(), shortlist);
    pass(bytes, shortlist, count, places);
  }

  private void pass(byte[] bytes, int[] shortlist, int count, Places places) {
    for (int before = stride - 1, entry = 0; entry < count; ) {
      int place = shortlist[entry] - before;
      places.addIf(place, get(knownHeads, Words.load(bytes, place) & headMask));
      // One flat loop: an inner one this short would mostly be its own set-up.
      int done = --before >>> 31;
      entry += done;
      before += done * stride;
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
