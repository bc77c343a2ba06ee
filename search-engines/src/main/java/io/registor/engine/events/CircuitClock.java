package io.registor.engine.events;

import io.registor.engine.CycleLog;
import java.util.ArrayList;
import java.util.List;

/** The time of one search's circuit, and what its stages have done in it. */
final class CircuitClock {
  final CircuitDesign design;

  /** Cycles since the search began. */
  long now;

  long decoderBusy;
  long decoderStalled;
  long partitionerBusy;
  long matcherBusy;

  /** Over all rows: the cycles from entering the partitioner to leaving the matcher. */
  long leastLatency = Long.MAX_VALUE;

  long greatestLatency;

  private final List<CycleLog.Stretch> stretches = new ArrayList<>();
  private long stretchStart;

  CircuitClock(CircuitDesign design) {
    this.design = design;
  }

  /** Books the cycles since the last call to so many bytes, which took at least their bus time. */
  void endStretch(int bytes) {
    now = Math.max(now, stretchStart + Math.ceilDiv(bytes, design.busBytes()));
    stretches.add(new CycleLog.Stretch(bytes, now - stretchStart));
    stretchStart = now;
  }

  /** Books them to the last bytes, as for a row that only the stream's end completes. */
  void extendStretch() {
    if (!stretches.isEmpty()) {
      CycleLog.Stretch last = stretches.removeLast();
      stretches.add(new CycleLog.Stretch(last.bytes(), last.cycles() + now - stretchStart));
      stretchStart = now;
    }
  }

  CycleLog takeLog() {
    List<CycleLog.Stretch> taken = List.copyOf(stretches);
    stretches.clear();
    return new CycleLog(
        taken,
        now,
        List.of(
            new CycleLog.Stage("decoder", decoderBusy, decoderStalled),
            new CycleLog.Stage("partitioner", partitionerBusy, 0),
            new CycleLog.Stage("matcher", matcherBusy, 0)),
        decoderBusy > partitionerBusy ? "decoder" : "partitioner",
        List.of());
  }
}
