package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Tally;
import io.registor.protocol.events.Wiring;
import java.util.ArrayDeque;

/**
 * A stream's keys in cycle fidelity: the engine of Woods, Teubner and Alonso's Fig. 2, clocked. The
 * decoder takes in a row at the bus's rate, and its predicate bits wait in a FIFO, here the batch,
 * while its key passes the partitioner. The matcher then updates the last element.
 *
 * <p>The paper's circuit gives every key a slot until its timer runs down, and discards rows that
 * find none. Unless the design is lossy, ours also frees a slot whose flip-flops are all clear, and
 * leaves to the host what the paper would lose.
 */
final class Circuit implements Partitions {
  /** The pipeline runs at half the clock (section 6.4). */
  static final int BEAT_CYCLES = 2;

  /** A timer has four bits, and frees its slot at the tick after it has reached zero. */
  private static final int TIMER_START = 15;

  private final EventProgram program;
  private final CircuitDesign design;
  private final CircuitClock clock;
  private final HostKeys hostKeys;
  private final Tallies tallies;
  private final SwapPipeline pipeline;

  /** The cycle at which each row in flight entered the partitioner, the oldest first. */
  private final ArrayDeque<Long> entryCycles = new ArrayDeque<>();

  /** When the bus has delivered the last row that was taken, in cycles times its width. */
  private long busTime;

  private long nextTick;
  private long memoryBytes;

  Circuit(EventProgram program, CircuitClock clock, HostKeys hostKeys, Tallies tallies) {
    this.program = program;
    this.design = clock.design;
    this.clock = clock;
    this.hostKeys = hostKeys;
    this.tallies = tallies;
    this.pipeline = new SwapPipeline(design.slots());
    this.nextTick = (clock.now / design.tickCycles() + 1) * design.tickCycles();
  }

  /** The pipeline runs empty at the end of a batch, and the clock counts that. */
  @Override
  public boolean step(Events events, long rowsBefore, RecordOutput output) {
    if (events.stepped == 0) {
      busTime = clock.now * design.busBytes();
    }
    while (events.stepped < events.size) {
      if (output.out.isFull()) {
        return false;
      }
      decode(events, events.stepped++, rowsBefore, output);
    }
    while (!pipeline.isEmpty()) {
      beat(events, rowsBefore, output);
    }
    return true;
  }

  private void decode(Events events, int index, long rowsBefore, RecordOutput output) {
    long began = Math.ceilDiv(busTime, design.busBytes());
    busTime += events.sizes[index];
    long decoded = Math.ceilDiv(busTime, design.busBytes());
    clock.decoderBusy += decoded - began;
    while (clock.now < decoded || !pipeline.accepts()) {
      beat(events, rowsBefore, output);
    }
    // A register holds one decoded row, so only a wait of more than a beat stops the bus.
    long stalled = clock.now - decoded - (BEAT_CYCLES - 1);
    if (stalled > 0) {
      clock.decoderStalled += stalled;
      busTime += stalled * design.busBytes();
    }
    if (events.keys[index] != Events.NO_KEY) {
      pipeline.enter(index);
      entryCycles.add(clock.now);
      clock.partitionerBusy += Math.min(2L, design.slots()) * BEAT_CYCLES;
    }
  }

  private void beat(Events events, long rowsBefore, RecordOutput output) {
    int index = pipeline.beat(events);
    clock.now += BEAT_CYCLES;
    if (index != SwapPipeline.NO_ROW) {
      long latency = clock.now - entryCycles.removeFirst();
      clock.leastLatency = Math.min(clock.leastLatency, latency);
      clock.greatestLatency = Math.max(clock.greatestLatency, latency);
      clock.matcherBusy += BEAT_CYCLES;
      match(events, index, rowsBefore + index + 1, output);
    }
    for (; nextTick <= clock.now; nextTick += design.tickCycles()) {
      tick(output);
    }
  }

  /** Lines 10 to 16 of Fig. 8. */
  private void match(Events events, int index, long row, RecordOutput output) {
    int last = pipeline.last();
    if (pipeline.holds(last, events, index)) {
      memoryBytes -= requireNonNull(pipeline.slot(last).state).memoryBytes();
    } else if (!pipeline.isFree(last)) {
      tallies.add(Tally.ROWS_WITHOUT_SLOT, 1);
      discard(events, index, row, output);
      return;
    } else if (hostKeys.mayHave(events, index)) {
      output.passed(events, index, row);
      return;
    } else {
      pipeline.allocate(last, events, index, new FlipFlops(program));
    }
    SwapPipeline.Slot slot = pipeline.slot(last);
    FlipFlops state = requireNonNull(slot.state);
    state.step(events, index, row, tallies, output);
    slot.timer = TIMER_START;
    memoryBytes += state.memoryBytes();
    if (memoryBytes > design.memoryBytes() || (state.isClear() && !design.lossy())) {
      release(last, false, output);
    }
  }

  private void discard(Events events, int index, long row, RecordOutput output) {
    if (hostKeys.mayHave(events, index)) {
      output.passed(events, index, row);
    } else if (design.lossy()) {
      tallies.add(Tally.LOSSES, 1);
    } else if (startsMatch(events, index)) {
      hostKeys.add(events.key(index));
      output.passed(events, index, row);
    }
  }

  private boolean startsMatch(Events events, int index) {
    Wiring wiring = program.wiring();
    return wiring.first().stream()
        .anyMatch(position -> events.holds(index, wiring.positions().get(position).predicate()));
  }

  private void tick(RecordOutput output) {
    for (int element = 0; element <= pipeline.last(); element++) {
      SwapPipeline.Slot slot = pipeline.slot(element);
      if (slot.state != null && slot.timer-- == 0) {
        tallies.add(Tally.TIMED_OUT_KEYS, slot.state.isClear() ? 0 : 1);
        release(element, design.lossy(), output);
      }
    }
  }

  private void release(int element, boolean lose, RecordOutput output) {
    SwapPipeline.Slot slot = pipeline.slot(element);
    FlipFlops state = requireNonNull(slot.state);
    if (!state.isClear() && lose) {
      tallies.add(Tally.LOSSES, 1);
    } else if (!state.isClear()) {
      hostKeys.add(slot.key);
      output.key(state.save(slot.key));
    }
    memoryBytes -= state.memoryBytes();
    pipeline.free(element);
  }
}
