package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Tally;
import io.registor.protocol.events.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One partition's state in the circuit, and the logic of the paper's Fig. 5: a flip-flop for each
 * position, set if its predicate holds and a flip-flop that is wired to it was set. The register
 * beside each, with the latest start, is our addition.
 */
final class FlipFlops {
  private static final int REGISTER_BYTES = 56;

  /** Where a partial match began. */
  private record Start(long row, long whole, long fraction) {}

  private final EventProgram program;
  private final History history = new History();

  /** The flip-flops that are set, by position, each with its register. */
  private SortedMap<Integer, Start> set = new TreeMap<>();

  private Start now = new Start(0, 0, 0);

  FlipFlops(EventProgram program) {
    this.program = program;
  }

  /** One clock edge. */
  void step(Events events, int index, long row, Tallies tallies, MatchListener listener) {
    Start before = now;
    Window window = program.window();
    now =
        window == null
            ? new Start(row, 0, 0)
            : new Start(row, events.whole(index), events.fraction(index));
    SortedMap<Integer, Start> next = new TreeMap<>();
    if (now.fraction != Events.NO_TIME) {
      if (!isClear() && Moments.isBefore(now.whole, now.fraction, before.whole, before.fraction)) {
        tallies.add(Tally.BACKWARDS_ROWS, LogClock.suits(program) ? 0 : 1);
        set.clear();
      }
      drive(program.wiring().first(), now, events, index, next);
      for (Map.Entry<Integer, Start> entry : set.entrySet()) {
        Start start = entry.getValue();
        if (window == null
            || Moments.within(start.whole, start.fraction, now.whole, now.fraction, window)) {
          drive(follow(entry.getKey()), start, events, index, next);
        }
      }
    }
    set = next;
    if (program.mode().detail() == EventProgram.Detail.ROWS) {
      history.add(new KeptRow(row, events.texts[index]));
    }
    signal(events, index, tallies, listener);
    // A flip-flop that is wired to none has done its work with the signal.
    set.keySet().removeIf(position -> follow(position).isEmpty());
    history.dropBefore(set.values().stream().mapToLong(Start::row).min().orElse(Long.MAX_VALUE));
  }

  boolean isClear() {
    return set.isEmpty();
  }

  long memoryBytes() {
    return (long) REGISTER_BYTES * set.size() + history.memoryBytes();
  }

  KeyState save(byte[] key) {
    List<KeyState.Partial> partials = new ArrayList<>();
    set.forEach(
        (position, start) ->
            partials.add(new KeyState.Partial(position, start.row, start.whole, start.fraction)));
    return new KeyState(key, partials, now.whole, now.fraction, history.from(0));
  }

  private void drive(
      BitSet wires, Start start, Events events, int index, Map<Integer, Start> next) {
    for (int position = wires.nextSetBit(0);
        position >= 0;
        position = wires.nextSetBit(position + 1)) {
      if (events.holds(index, program.wiring().positions().get(position).predicate())) {
        next.merge(position, start, (one, other) -> one.row > other.row ? one : other);
      }
    }
  }

  private void signal(Events events, int index, Tallies tallies, MatchListener listener) {
    long first = Stepper.NO_ROW;
    for (Map.Entry<Integer, Start> entry : set.entrySet()) {
      if (program.wiring().last().get(entry.getKey())) {
        first = Math.max(first, entry.getValue().row);
      }
    }
    if (first != Stepper.NO_ROW) {
      tallies.add(Tally.MATCHES, 1);
      if (program.mode().detail() != EventProgram.Detail.COUNT) {
        listener.match(events.key(index), first, now.row, history.from(first));
      }
      if (!program.mode().overlaps()) {
        set.clear();
      }
    }
  }

  private BitSet follow(int position) {
    return program.wiring().positions().get(position).follow();
  }
}
