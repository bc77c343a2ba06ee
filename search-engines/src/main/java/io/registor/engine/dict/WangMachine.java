package io.registor.engine.dict;

import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.protocol.dict.Literals;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engine of Wang and Prasanna, "Multi-Core Architecture on FPGA for Large Dictionary String
 * Matching". Each core polls its virtual threads in turn, one a cycle, and stalls while the one at
 * the head waits for its next state (4.2). A state's row comes from the on-chip buffer if its rank
 * is low enough (4.1), and otherwise through the one queue to DRAM (4.4). Two cores share a buffer,
 * and all buffers one budget (4.3, 5.3).
 */
final class WangMachine implements Machine<StringEngine.State, StringEngine.Partial> {
  private static final int CORES_PER_BUFFER = 2;

  /** The paper's rows are 1 KB, and its DRAM's pages 2 KB. */
  private static final int ROWS_PER_PAGE = 2;

  /** Shorter segments would mostly be overlap. */
  private static final int MIN_SEGMENT_BYTES = 16;

  private final StringEngine engine;
  private final Literals literals;
  private final int cores;
  private final int threads;
  private final int bufferRows;
  private final int bufferCycles;
  private final Dram dram;
  private long now;
  private long steps;
  private long onChipSteps;
  private long stalls;

  WangMachine(StringEngine engine, Literals literals, Hardware hardware) {
    this.engine = engine;
    this.literals = literals;
    this.cores = hardware.number("dict.cores");
    this.threads = hardware.number("dict.threads");
    this.bufferRows = hardware.number("dict.hot_states") / Math.ceilDiv(cores, CORES_PER_BUFFER);
    this.bufferCycles = hardware.number("dict.buffer_cycles");
    this.dram = new Dram(hardware);
  }

  @Override
  public Engine.Worker<StringEngine.State, StringEngine.Partial> newWorker(long memoryBytes) {
    Automaton automaton = AutomatonBuilder.build(literals, 0, bufferRows);
    return engine.newWorker(new StartFinder(automaton, new Cores(automaton), null));
  }

  @Override
  public long cycles() {
    return now;
  }

  @Override
  public List<CycleLog.Stage> stages() {
    return List.of(
        new CycleLog.Stage("cores", steps / cores, stalls / cores),
        new CycleLog.Stage("hot_states", onChipSteps / cores, 0),
        new CycleLog.Stage("dram", dram.busyCycles(), 0));
  }

  @Override
  public String limit() {
    return dram.busyCycles() > steps / cores ? "dram" : "cores";
  }

  /** A virtual thread: a segment, read downwards from the end of its overlap. */
  private static final class Context {
    int from;
    int to;
    int next;
    int state;
    long readyAt;
  }

  /** A ring of threads. */
  private static final class Core {
    final ArrayDeque<Context> ring = new ArrayDeque<>();
    long clock;

    long nextIssue() {
      return ring.isEmpty() ? Long.MAX_VALUE : Math.max(clock, ring.getFirst().readyAt);
    }
  }

  private final class Cores implements Stepper {
    private final Automaton automaton;
    private final Core[] all = new Core[cores];

    Cores(Automaton automaton) {
      this.automaton = automaton;

      Arrays.setAll(all, _ -> new Core());
    }

    @Override
    public int blockBytes() {
      return Integer.MAX_VALUE / 2;
    }

    @Override
    public void fill(byte[] bytes, int from, int to, int limit, int[] states) {
      deal(from, to, limit);
      for (Core core; (core = earliest()) != null; ) {
        long cycle = core.nextIssue();
        Context thread = core.ring.removeFirst();
        stalls += cycle - core.clock;
        core.clock = cycle + 1;
        thread.readyAt = reference(thread.state, cycle);
        now = Math.max(now, thread.readyAt);
        thread.state = automaton.next(thread.state, bytes[--thread.next]);
        if (thread.next < thread.to) {
          states[thread.next - from] = thread.state;
        }
        if (thread.next > thread.from) {
          core.ring.addLast(thread);
        }
      }
    }

    /** Segments overlap by the longest key less one. */
    private void deal(int from, int to, int limit) {
      int least = Math.max(MIN_SEGMENT_BYTES, automaton.maxLength);
      int segment = Math.max(least, Math.ceilDiv(to - from, cores * threads));
      for (int start = from, count = 0; start < to; start += segment, count++) {
        Context thread = new Context();
        thread.from = start;
        thread.to = Math.min(to, start + segment);
        thread.next = Math.min(limit, thread.to + automaton.maxLength - 1);
        all[count % cores].ring.add(thread);
        all[count % cores].clock = now;
      }
    }

    /** Within a cycle the cores reach the queue in the order of their numbers. */
    private @Nullable Core earliest() {
      Core first = all[0];
      for (Core core : all) {
        first = core.nextIssue() < first.nextIssue() ? core : first;
      }
      return first.ring.isEmpty() ? null : first;
    }

    /** A reference to DRAM passes through the buffer's pipeline too. */
    private long reference(int state, long cycle) {
      steps++;
      if (state < Math.min(bufferRows, automaton.hotCount)) {
        onChipSteps++;
        return cycle + bufferCycles;
      }
      return Math.max(
          cycle + bufferCycles, dram.read(cycle, automaton.trieState(state) / ROWS_PER_PAGE));
    }
  }
}
