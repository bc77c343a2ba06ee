package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Runs kernels until the JIT has compiled them. Until then a vector operation allocates, and is
 * about fifty times slower than scalar code; without C2 or without SIMD it stays so.
 */
final class WarmUp {
  private static final int BLOCK_BYTES = 1024;
  private static final int CALLS_PER_TRIAL = 32;
  private static final int PRIMING_CALLS = 16;
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  /** A compiled kernel is well within this of its twin, even when the machine is busy. */
  private static final int SLOWDOWN_WHEN_COMPILED = 2;

  private final byte[] text =
      new byte[BLOCK_BYTES + CALLS_PER_TRIAL + 2 * Filter.MAX_OVERRUN_BYTES];
  private final Places places = new Places();
  private final long[] mask = new long[BLOCK_BYTES / Long.SIZE];

  private WarmUp() {
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) (' ' + i * 7 % 95);
    }
  }

  /** The launcher has the JIT compile a filter's pass after a few calls. */
  static void primeProbes() {
    Probe probe = new Probe(0, 0xff, 1);
    Filter filter = ScalarKernels.INSTANCE.probes(List.of(new Probes(probe, probe, probe)));
    Places places = new Places();
    byte[] zeros = new byte[4 * Filter.MAX_OVERRUN_BYTES];
    for (int call = 0; call < PRIMING_CALLS; call++) {
      filter.list(zeros, 0, Long.SIZE, places);
    }
  }

  /** Whether every one of the {@code candidate} kernels gets up to speed. */
  static boolean outruns(KernelSet candidate, KernelSet reference) {
    WarmUp warmUp = new WarmUp();
    List<IntConsumer> cold = warmUp.calls(candidate);
    List<IntConsumer> twins = warmUp.calls(reference);
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    for (int kernel = 0; kernel < cold.size(); kernel++) {
      long twinNanos = Long.MAX_VALUE;
      long nanos;
      do {
        if (System.nanoTime() - deadline > 0) {
          return false;
        }
        twinNanos = Math.min(twinNanos, warmUp.time(twins.get(kernel)));
        nanos = warmUp.time(cold.get(kernel));
      } while (nanos > SLOWDOWN_WHEN_COMPILED * twinNanos);
    }
    return true;
  }

  private long time(IntConsumer call) {
    long start = System.nanoTime();
    for (int shift = 0; shift < CALLS_PER_TRIAL; shift++) {
      places.clear();
      call.accept(shift);
    }
    return System.nanoTime() - start;
  }

  private List<IntConsumer> calls(KernelSet kernels) {
    Probe probe = new Probe(1, 0xff, '\t');
    Needle needle = new Needle(List.of(ByteSet.of('\t'), ByteSet.of('b'), ByteSet.of('c')));
    List<IntConsumer> calls = new ArrayList<>();
    for (Filter filter :
        List.of(
            kernels.probes(List.of(new Probes(probe, probe, probe))),
            kernels.buckets(List.of(needle)),
            kernels.run(ByteSet.range('a', 'z'), 20))) {
      calls.add(shift -> filter.list(text, shift, BLOCK_BYTES, places));
    }
    calls.add(shift -> places.add(kernels.count(text, shift, BLOCK_BYTES, 'a')));
    calls.add(shift -> places.add(kernels.contains(text, shift, BLOCK_BYTES, 0) ? 1 : 0));
    // Found and not found in turn, so that both ways out are compiled.
    calls.add(shift -> places.add(kernels.indexOf(text, shift, BLOCK_BYTES, ' ' - shift % 2)));
    calls.add(shift -> kernels.mask(text, shift, 'a', mask, 0, mask.length));
    return calls;
  }
}
