package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.Collections;
import java.util.List;

/** The kernels on 64-bit words. They run anywhere, and reach full speed within milliseconds. */
public final class ScalarKernels implements KernelSet {
  public static final KernelSet INSTANCE = new ScalarKernels();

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
}
