package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.Collections;
import java.util.List;

/** The kernels on 64-bit words. They run anywhere, and reach full speed within milliseconds. */
public final class ScalarKernels implements KernelSet {
  public static final KernelSet INSTANCE = new ScalarKernels();

  /** If a larger share of places passes, checking them costs more than shift-or would. */
  private static final double MAX_RUN_PASSING = 0.015;

  private ScalarKernels() {}

  @Override
  public Filter probes(List<Probes> groups) {
    return new WordProbeFilter(groups);
  }

  @Override
  public Filter buckets(List<Needle> needles) {
    return new ShiftOrFilter(needles);
  }

  @Override
  public Filter run(ByteSet set, int length) {
    Probe probe = Probe.of(0, set);
    int tested = WordRunFilter.testedBytes(length);
    if (tested >= Long.BYTES
        && Math.pow(ByteFrequency.ofMasked(probe.value(), probe.mask()), tested)
            < MAX_RUN_PASSING) {
      return new WordRunFilter(probe, length);
    }
    return new ShiftOrFilter(List.of(new Needle(Collections.nCopies(length, set))));
  }

  @Override
  public double bucketNanosPerByte() {
    return 0.45;
  }

  @Override
  public int count(byte[] bytes, int from, int to, int value) {
    return ByteScans.count(bytes, from, to, value);
  }

  @Override
  public boolean contains(byte[] bytes, int from, int to, int value) {
    return ByteScans.contains(bytes, from, to, value);
  }

  @Override
  public int indexOf(byte[] bytes, int from, int to, int value) {
    return ByteScans.indexOf(bytes, from, to, value);
  }

  @Override
  public void mask(byte[] bytes, int base, int value, long[] mask, int firstWord, int endWord) {
    WordMasks.mask(bytes, base, value, mask, firstWord, endWord);
  }
}
