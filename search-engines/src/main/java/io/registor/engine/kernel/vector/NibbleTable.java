package io.registor.engine.kernel.vector;

import static io.registor.engine.kernel.vector.VectorKernels.LANES;

/**
 * Maps a byte to eight bucket bits with two shuffles: those that its low nibble allows, and those
 * that its high nibble allows. Each table is repeated to fill a vector, so that a shuffle, which
 * wraps its indexes, ignores the bits above the nibble.
 */
final class NibbleTable {
  final byte[] low = new byte[LANES];
  final byte[] high = new byte[LANES];

  void add(int value, int bucket) {
    for (int copy = 0; copy < LANES; copy += 16) {
      low[copy + (value & 15)] |= (byte) (1 << bucket);
      high[copy + (value >>> 4)] |= (byte) (1 << bucket);
    }
  }
}
