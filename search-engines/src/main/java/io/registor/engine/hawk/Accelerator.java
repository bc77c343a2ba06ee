package io.registor.engine.hawk;

/**
 * The pipeline of the paper's Fig. 3. Each cycle, every instance takes the same window of W bytes
 * through its automata and its intermediate match unit, and the field alignment unit takes their
 * matches. Nothing stalls, so the cycles depend on the number of bytes alone.
 *
 * <p>Records arrive in runs, which follow each other without a gap. A window that a run leaves
 * unfinished is looked up again when it is full: patterns that end in its first lanes have only
 * padding in the others, so what was reported of them stands.
 */
final class Accelerator {
  /** A window's matches leave this many cycles after it went in, as in the paper's Fig. 5. */
  private static final int LATENCY_CYCLES = 2;

  private final Instance[] instances;
  private final byte[] window;
  private int filled;
  private long windows;

  Accelerator(Shards shards, int width) {
    this.instances = shards.instances;
    this.window = new byte[width];
  }

  /** The cycles in which a window went in. */
  long busyCycles() {
    return windows + (filled > 0 ? 1 : 0);
  }

  long cycles() {
    return busyCycles() == 0 ? 0 : busyCycles() + LATENCY_CYCLES;
  }

  /**
   * Streams whole records. Their verdicts go where the detector's field alignment unit puts them.
   */
  void run(byte[] bytes, int from, int to, DelimiterDetector detector) {
    detector.beginRecord(from);
    for (int at = from; at < to; ) {
      int count = Math.min(window.length - filled, to - at);
      System.arraycopy(bytes, at, window, filled, count);
      for (Instance instance : instances) {
        instance.lookUp(window);
      }
      for (int end = at + count; at < end; at++, filled++) {
        detector.take(bytes[at], at);
        if (detector.fields.wantsMatches()) {
          align(filled, at + 1, detector.fields);
        }
      }
      if (filled == window.length) {
        endCycle();
      }
    }
    detector.finish(to);
  }

  private void align(int lane, int end, FieldAlignment fields) {
    for (Instance instance : instances) {
      for (int word = 0; word < instance.laneWords; word++) {
        for (long bits = instance.intermediateMatches(lane, word); bits != 0; bits &= bits - 1) {
          int index = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
          fields.align(instance.patternNumbers[index], end);
        }
      }
    }
  }

  private void endCycle() {
    for (Instance instance : instances) {
      instance.latch();
    }
    filled = 0;
    windows++;
  }
}
