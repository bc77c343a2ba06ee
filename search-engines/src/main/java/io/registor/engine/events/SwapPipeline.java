package io.registor.engine.events;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The partitioner of the paper's Fig. 7 and 8: a chain of elements, each free or holding one key. A
 * row's key moves an element a beat, and drags along the element that holds it, or else a free one,
 * so that this is the last element when the row gets there. Rows enter two beats apart, so that no
 * two swaps touch the same element.
 */
final class SwapPipeline {
  static final int NO_ROW = -1;

  private static final long FREE = 0;

  /** What an element holds. */
  static final class Slot {
    byte[] key = {};
    @Nullable FlipFlops state;
    int timer;
  }

  /** By element: the code of its key, and which of the {@link #slots} it is. */
  private final long[] codes;

  private final int[] holders;
  private final Slot[] slots;

  /** The rows in flight, as a ring, and the beat at which each entered. */
  private final int[] rows;

  private final long[] entered;
  private int oldest;
  private int inFlight;
  private long beat;

  SwapPipeline(int elements) {
    codes = new long[elements];
    holders = new int[elements];
    slots = new Slot[elements];
    Arrays.setAll(holders, element -> element);
    Arrays.setAll(slots, _ -> new Slot());
    rows = new int[Integer.highestOneBit(elements) * 2];
    entered = new long[rows.length];
  }

  boolean isEmpty() {
    return inFlight == 0;
  }

  /** Whether the first two elements are clear of rows. */
  boolean accepts() {
    return inFlight == 0 || beat - entered[(oldest + inFlight - 1) & (rows.length - 1)] >= 2;
  }

  void enter(int index) {
    int at = (oldest + inFlight++) & (rows.length - 1);
    rows[at] = index;
    entered[at] = beat;
  }

  /** Moves every row on. Returns the one that has reached the last element, or {@link #NO_ROW}. */
  int beat(Events events) {
    int arrived = NO_ROW;
    if (inFlight > 0 && beat - entered[oldest] == last()) {
      arrived = rows[oldest];
      oldest = (oldest + 1) & (rows.length - 1);
      inFlight--;
    }
    for (int count = 0; count < inFlight; count++) {
      int at = (oldest + count) & (rows.length - 1);
      int element = (int) (beat - entered[at]);
      if (holds(element, events, rows[at])
          || (isFree(element) && !holds(element + 1, events, rows[at]))) {
        swap(element);
      }
    }
    beat++;
    return arrived;
  }

  int last() {
    return codes.length - 1;
  }

  Slot slot(int element) {
    return slots[holders[element]];
  }

  boolean isFree(int element) {
    return codes[element] == FREE;
  }

  boolean holds(int element, Events events, int index) {
    long code = events.keys[index];
    return codes[element] == code && (code > 0 || events.keyEquals(index, slot(element).key));
  }

  void allocate(int element, Events events, int index, FlipFlops state) {
    codes[element] = events.keys[index];
    slot(element).key = events.key(index);
    slot(element).state = state;
  }

  void free(int element) {
    codes[element] = FREE;
    slot(element).state = null;
  }

  private void swap(int element) {
    long code = codes[element];
    codes[element] = codes[element + 1];
    codes[element + 1] = code;
    int holder = holders[element];
    holders[element] = holders[element + 1];
    holders[element + 1] = holder;
  }
}
