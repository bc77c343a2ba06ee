package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;

/**
 * Shift-or over pairs of bytes: one table look-up for every two bytes, whatever the needles' sets.
 *
 * <p>The entry for the pair at place p has a bit for each bucket and each start from {@code p + 1 -
 * width} to {@code p + 1}, lowest first. A set bit says that the pair rules that start out. Entries
 * are shifted into line and joined, and the bits that stay clear are the candidates.
 */
final class ShiftOrFilter implements Filter {
  private static final int PAIRS = 1 << 16;

  private final int[] rejections = new int[PAIRS];
  private final int bucketShift;
  private final int width;

  ShiftOrFilter(List<Needle> needles) {
    bucketShift = Math.min(2, Integer.SIZE - Integer.numberOfLeadingZeros(needles.size() - 1));
    int longest = 0;
    for (Needle needle : needles) {
      longest = Math.max(longest, needle.length());
    }
    width = Math.min(longest, (Integer.SIZE >> bucketShift) - 1);
    fillTable(Buckets.of(needles, 1 << bucketShift));
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    pass(bytes, from, length, places);
  }

  private void pass(byte[] bytes, int from, int length, Places places) {
    int[] table = rejections;
    // Lets the compiler see that an index is in range.
    int lastPair = table.length - 1;
    int pairShift = 2 << bucketShift;
    int wordShift = 8 << bucketShift;
    long settled = ~(-1L << wordShift);
    long rejected = 0;
    int end = from + length + width;
    for (int index = from; index < end; index += 8) {
      long word = Words.load(bytes, index);
      long high = (long) table[(int) (word >>> 48) & lastPair] << pairShift;
      high = (high | table[(int) (word >>> 32) & lastPair]) << pairShift;
      high = (high | table[(int) (word >>> 16) & lastPair]) << pairShift;
      rejected |= high | table[(int) word & lastPair];
      long passed = ~rejected & settled;
      if (passed != 0) {
        addPassed(passed, index + 1 - width, places);
      }
      rejected >>>= wordShift;
    }
  }

  /** Adds each place once, however many of its buckets passed. */
  private void addPassed(long passed, int firstPlace, Places places) {
    long rest = passed;
    while (rest != 0) {
      int place = Long.numberOfTrailingZeros(rest) >>> bucketShift;
      places.add(firstPlace + place);
      rest &= -1L << ((place + 1) << bucketShift);
    }
  }

  /** Written so that a plain needle costs little more than one pass over the table. */
  private void fillTable(List<List<Needle>> buckets) {
    int[] withAnySecond = new int[256];
    int[] withAnyFirst = new int[256];
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      for (Needle needle : buckets.get(bucket)) {
        Column first = column(needle, bucket, 0);
        Column second = column(needle, bucket, 1);
        for (int value = 0; value < 256; value++) {
          withAnySecond[value] |= (first.bits[value] | first.anyBits) & second.anyBits;
          withAnyFirst[value] |= second.bits[value] & first.anyBits;
          if (second.bits[value] != 0) {
            allow(value << 8, first.bits, second.bits[value]);
          }
        }
      }
    }
    // The top bit stays clear, so that an entry widens to a long without its sign.
    int used = ~(-1 << Math.min((width + 1) << bucketShift, Integer.SIZE - 1));
    for (int second = 0; second < 256; second++) {
      invert(second << 8, withAnySecond, withAnyFirst[second], used);
    }
  }

  private void allow(int row, int[] firstBits, int secondBits) {
    for (int first = 0; first < 256; first++) {
      rejections[row + first] |= firstBits[first] & secondBits;
    }
  }

  private void invert(int row, int[] firstBits, int secondBits, int used) {
    for (int first = 0; first < 256; first++) {
      rejections[row + first] = ~(rejections[row + first] | firstBits[first] | secondBits) & used;
    }
  }

  /** The starts that each value of one byte of a pair allows, and those that any value allows. */
  private static final class Column {
    final int[] bits = new int[256];
    int anyBits;
  }

  private Column column(Needle needle, int bucket, int indexInPair) {
    Column column = new Column();
    for (int start = 0; start <= width; start++) {
      int bit = 1 << ((start << bucketShift) + bucket);
      ByteSet set = Buckets.at(needle, width - 1 - start + indexInPair);
      if (set.equals(ByteSet.ALL)) {
        column.anyBits |= bit;
      } else {
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
          column.bits[value] |= bit;
        }
      }
    }
    return column;
  }
}
