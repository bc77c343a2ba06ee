package io.registor.engine.plugin;

import io.registor.engine.CycleLog;
import java.util.ArrayList;
import java.util.List;

/**
 * The cycles of a plug-in's unit behind the engine's bus. Bytes pass at the pace of the slower of
 * the two, and what the unit charges holds up both. Totals are rounded, not slices, so the count
 * does not depend on where those end.
 */
final class CycleMeter {
  private static final String BUS = "bus";
  private static final String UNIT = "plugin";

  /** Tiny slices share a stretch, so that a feed's log stays small. */
  private static final int LEAST_STRETCH_BYTES = 4096;

  private final double busCyclesPerByte;
  private final List<CycleLog.Stretch> stretches = new ArrayList<>();
  private double unitCyclesPerByte;
  private long bytes;
  private long chargedCycles;
  private long loggedBytes;
  private long loggedCycles;

  CycleMeter(int busBytes) {
    busCyclesPerByte = 1.0 / busBytes;
  }

  synchronized void add(int moreBytes, double cyclesPerByte, long moreCharges) {
    unitCyclesPerByte = cyclesPerByte;
    bytes += moreBytes;
    chargedCycles = Math.addExact(chargedCycles, moreCharges);
    if (bytes - loggedBytes >= LEAST_STRETCH_BYTES) {
      endStretch();
    }
  }

  synchronized CycleLog takeLog() {
    endStretch();
    long bus = cyclesAt(busCyclesPerByte);
    long unit = cyclesAt(unitCyclesPerByte) + chargedCycles;
    List<CycleLog.Stage> stages =
        List.of(
            new CycleLog.Stage(BUS, bus, loggedCycles - bus), new CycleLog.Stage(UNIT, unit, 0));
    CycleLog log =
        new CycleLog(
            List.copyOf(stretches), loggedCycles, stages, bus > unit ? BUS : UNIT, List.of());
    stretches.clear();
    return log;
  }

  private void endStretch() {
    long cycles = cyclesAt(Math.max(busCyclesPerByte, unitCyclesPerByte)) + chargedCycles;
    if (cycles > loggedCycles) {
      // The model spreads cycles over bytes, so a charge at the end of a file needs one.
      stretches.add(
          new CycleLog.Stretch((int) Math.max(1, bytes - loggedBytes), cycles - loggedCycles));
      loggedBytes = bytes;
      loggedCycles = cycles;
    }
  }

  private long cyclesAt(double cyclesPerByte) {
    return (long) Math.ceil(bytes * cyclesPerByte);
  }
}
