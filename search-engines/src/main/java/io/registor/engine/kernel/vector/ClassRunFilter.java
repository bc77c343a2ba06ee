package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;
import static io.registor.engine.kernel.vector.VectorKernels.SPECIES;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.Places;
import io.registor.protocol.regex.ByteSet;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Finds runs of one class: it marks the class's members, then keeps the marks that are followed by
 * enough others, doubling the length that it has checked in each pass.
 */
final class ClassRunFilter implements Filter {
  private final NibbleTable table = new NibbleTable();
  private final int length;

  ClassRunFilter(ByteSet set, int length) {
    this.length = length;
    for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
      // A bucket for each high nibble of ASCII makes the table exact for any class within it.
      table.add(value, (value >>> 4) & 7);
    }
  }

  @Override
  public void list(byte[] bytes, int from, int blockLength, Places places) {
    int words = blockLength / Long.SIZE;
    long[] marks = places.words();
    pass(bytes, from, words + 1, marks);
    int checked = 1;
    while (checked < length) {
      int shift = Math.min(checked, length - checked);
      for (int word = 0; word < words; word++) {
        marks[word] &= marks[word] >>> shift | marks[word + 1] << -shift;
      }
      marks[words] &= marks[words] >>> shift;
      checked += shift;
    }
    marks[words] = 0;
    places.addWords(from, words, 0);
  }

  private void pass(byte[] bytes, int from, int words, long[] marks) {
    ByteVector low = ByteVector.fromArray(SPECIES, table.low, 0);
    ByteVector high = ByteVector.fromArray(SPECIES, table.high, 0);
    for (int i = 0; i < 64 * words; i += LANES) {
      ByteVector text = ByteVector.fromArray(SPECIES, bytes, from + i);
      ByteVector top =
          text.reinterpretAsInts().lanewise(VectorOperators.LSHR, 4).reinterpretAsBytes();
      ByteVector buckets = text.selectFrom(low).and(top.selectFrom(high));
      marks[i >>> 6] |= buckets.compare(VectorOperators.NE, (byte) 0).toLong() << i;
    }
  }
}
