package io.registor.engine.finder;

import static io.registor.engine.kernel.GroupGramFilter.GRAM_BYTES;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.GramSieve;
import io.registor.engine.kernel.GroupGramFilter;
import io.registor.engine.kernel.Places;
import io.registor.protocol.regex.ByteSet;

/**
 * A quicker way to a {@link GroupGramFilter}'s places, for needles that are mostly letters. It
 * hashes every other place of the text, and knows every spelling of each needle's gram and of the
 * one a byte later. Only the places at and before a known gram go on to the filter.
 */
final class SievedGrams implements Filter {
  private static final int STEP = 2;
  private static final int CASE_BIT = 0x20;

  /** More spellings would push the sieve out of the second-level cache. */
  private static final int MAX_GRAMS = 1 << 15;

  private final GroupGramFilter filter;
  private final NeedleTable table;
  private final GramSieve sieve;

  /** Letters are hashed without their case if that saves many spellings. */
  private final int keptBits;

  private SievedGrams(GroupGramFilter filter, NeedleTable table, int keptBits, long grams) {
    this.filter = filter;
    this.table = table;
    this.keptBits = keptBits;
    this.sieve = new GramSieve(keptBits * 0x01010101L, grams / 2 + 1);
  }

  /** The filter itself, if the grams at these offsets have too many spellings. */
  static Filter inFrontOf(GroupGramFilter filter, NeedleTable table, int[] offsets) {
    long cased = spellings(table, offsets, 0xff);
    long caseless = spellings(table, offsets, 0xff & ~CASE_BIT);
    boolean folds = 2 * caseless < cased;
    long grams = folds ? caseless : cased;
    if (grams > MAX_GRAMS) {
      return filter;
    }
    SievedGrams sieved = new SievedGrams(filter, table, folds ? 0xff & ~CASE_BIT : 0xff, grams);
    for (int needle = 0; needle < offsets.length; needle++) {
      for (int shift = 0; shift < STEP; shift++) {
        sieved.add(needle, offsets[needle] + shift, 0, 0);
      }
    }
    return sieved;
  }

  private static long spellings(NeedleTable table, int[] offsets, int keptBits) {
    long sum = 0;
    for (int needle = 0; needle < offsets.length; needle++) {
      for (int first = offsets[needle]; first < offsets[needle] + STEP; first++) {
        long product = 1;
        for (int at = first; at < first + GRAM_BYTES; at++) {
          product *= choices(table, needle, at, keptBits).size();
        }
        sum += product;
      }
    }
    return sum;
  }

  private static ByteSet choices(NeedleTable table, int needle, int at, int keptBits) {
    ByteSet set = at < table.length(needle) ? table.set(table.setAt(needle, at)) : ByteSet.ALL;
    return keptBits == 0xff
        ? set
        : new ByteSet(fold(set.word0()), fold(set.word1()), fold(set.word2()), fold(set.word3()));
  }

  /** The bytes with the case bit are a word's upper half. */
  private static long fold(long members) {
    return (members | members >>> CASE_BIT) & 0xffffffffL;
  }

  /** Adds each way to go on with a gram of which so many bytes are spelt. */
  private void add(int needle, int first, int spelt, long gram) {
    if (spelt == GRAM_BYTES) {
      sieve.add(gram);
      return;
    }
    ByteSet set = choices(table, needle, first + spelt, keptBits);
    for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
      add(needle, first, spelt + 1, gram | (long) value << (Byte.SIZE * spelt));
    }
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    int[] shortlist = places.shortlist();
    int count = sieve.list(bytes, from + STEP - 1, length / STEP, STEP, places.marks(), shortlist);
    pass(bytes, shortlist, count, places);
  }

  private void pass(byte[] bytes, int[] shortlist, int count, Places places) {
    for (int entry = 0; entry < count; entry++) {
      int place = shortlist[entry];
      places.addIf(place - 1, filter.passes(bytes, place - 1));
      places.addIf(place, filter.passes(bytes, place));
    }
  }
}
