package io.registor.tools.experiment;

import io.registor.engine.events.WireRun;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.Wiring;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import io.registor.tools.report.Chart;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Woods, Teubner and Alonso's Fig. 4 and 10, and the latency of their section 6.4. */
final class EventCircuit implements Experiment {
  private static final String LAYOUT = "time:u32,runner:u32,checkpoint:u32,speed:u32";

  /** The pattern of the paper's Fig. 9. */
  private static final String RULE =
      "PARTITION runner PATTERN (A (B | C*) D) DEFINE A AS (checkpoint = 0) B AS (checkpoint = 1) C AS (checkpoint = 2) D AS (checkpoint = 3)";

  private static final int TUPLE_BYTES = 16;
  private static final int TUPLES = 9000;
  private static final int PAPER_SLOTS = 800;
  private static final int MAX_REPEATS = 10;
  private static final Map<Integer, Double> PAPER_RATES = Map.of(1, 1_451_373.0, 90, 7_279_215.0);
  private static final double PAPER_MICROSECONDS = 12.8;

  private final Table table =
      new Table("figure", "by", "at", "ours", "paper", "error_percent", "kind");

  @Override
  public Section run(Lab lab) throws IOException {
    EventProgram program = compile(RULE);
    return new Section(
        "events",
        "Event patterns: automata, packets and partitions",
        List.of(
            "These are the results of Woods, Teubner and Alonso, Complex Event Detection at Wire Speed with FPGAs. The automata are those of their expression (0|1)* 1 (0|1)^i. The NFA is the wiring that our compiler makes, a flip-flop for each position, and its start state; the DFA is the powerset of that wiring. The paper's figures are its formulas. Slices and lookup tables are not modelled.",
            "For the rest, "
                + TUPLES
                + " tuples of 128 bits are clocked through the circuit for A (B | C*) D at 125 MHz, with as many keys as it has slots. UDP packets come back to back on a gigabit link, which is what limits the rate. The paper measured a real link, 97% and 95% full.",
            "Latency runs from a tuple's decoding to the matcher's signal. It is the same for every tuple, whatever the data and the load."),
        List.of(automata(), rates(program, lab.seed), latencies(program, lab.seed)),
        table);
  }

  private Chart automata() {
    SeriesChart chart =
        new SeriesChart("States for (0|1)* 1 (0|1)^i", "i", "states", SeriesChart.Style.LOG_LINES);
    for (int repeats = 1; repeats <= MAX_REPEATS; repeats++) {
      // A rule may match from any row on, which is the leading star.
      Wiring wiring =
          compile("PATTERN (ONE .{" + repeats + "}) DEFINE ONE AS (speed = 1)").wiring();
      int nfa = 1 + wiring.positions().size();
      int dfa = subsets(wiring);
      add("NFA states", "i", repeats, nfa, 1.0 + (repeats + 1));
      add("DFA states", "i", repeats, dfa, 1 + (Math.pow(2, repeats + 1) - 1));
      chart.add("NFA", repeats, nfa);
      chart.add("DFA", repeats, dfa);
    }
    return chart;
  }

  private Chart rates(EventProgram program, long seed) throws IOException {
    SeriesChart chart =
        new SeriesChart(
            "Throughput on a gigabit link",
            "tuples a packet",
            "millions of tuples a second",
            SeriesChart.Style.LINES);
    byte[] tuples = tuples(PAPER_SLOTS, seed);
    for (int perPacket : List.of(1, 2, 5, 10, 20, 30, 45, 60, 90)) {
      double rate =
          TUPLES * WireRun.CLOCK_HZ / WireRun.of(program, tuples, perPacket, PAPER_SLOTS).cycles();
      Double paper = PAPER_RATES.get(perPacket);
      add("tuples a second", "tuples a packet", perPacket, rate, paper);
      chart.add("modelled", perPacket, rate / 1e6);
      if (paper != null) {
        chart.add("from the paper", perPacket, paper / 1e6);
      }
    }
    return chart;
  }

  private Chart latencies(EventProgram program, long seed) throws IOException {
    SeriesChart chart =
        new SeriesChart(
            "Latency of the partitioner", "partitions", "microseconds", SeriesChart.Style.LINES);
    for (int slots = 100; slots <= PAPER_SLOTS; slots += 100) {
      WireRun run = WireRun.of(program, tuples(slots, seed), 90, slots);
      double micros = run.greatestLatencyCycles() * 1e6 / WireRun.CLOCK_HZ;
      add(
          "latency in microseconds",
          "partitions",
          slots,
          micros,
          slots == PAPER_SLOTS ? PAPER_MICROSECONDS : null);
      chart.add("modelled", slots, micros);
      if (slots == PAPER_SLOTS) {
        add(
            "spread of latency in cycles",
            "partitions",
            slots,
            (double) (run.greatestLatencyCycles() - run.leastLatencyCycles()),
            null);
      }
    }
    chart.add("from the paper", PAPER_SLOTS, PAPER_MICROSECONDS);
    return chart;
  }

  private void add(String figure, String by, int at, double ours, @Nullable Double paper) {
    table.add(figure, by, at, ours, paper, Experiment.errorPercent(ours, paper), MODELLED);
  }

  /** The sets of positions that rows can reach, where the one predicate holds or does not. */
  private static int subsets(Wiring wiring) {
    Set<BitSet> seen = new HashSet<>(Set.of(new BitSet()));
    ArrayDeque<BitSet> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      BitSet holding = (BitSet) wiring.first().clone();
      open.remove().stream()
          .forEach(position -> holding.or(wiring.positions().get(position).follow()));
      BitSet failing = new BitSet();
      holding.stream()
          .filter(position -> wiring.positions().get(position).predicate() == Wiring.ANY)
          .forEach(failing::set);
      Stream.of(holding, failing).filter(seen::add).forEach(open::add);
    }
    return seen.size();
  }

  private static byte[] tuples(int keys, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ByteBuffer tuples = ByteBuffer.allocate(TUPLES * TUPLE_BYTES);
    for (int time = 0; time < TUPLES; time++) {
      tuples
          .putInt(time)
          .putInt(random.nextInt(keys))
          .putInt(random.nextInt(4))
          .putInt(random.nextInt(30));
    }
    return tuples.array();
  }

  private static EventProgram compile(String rule) {
    return RuleCompiler.compile(
        rule,
        RowOptions.detect(),
        TupleLayouts.parse(LAYOUT),
        EventProgram.Mode.DEFAULT,
        name -> {
          throw new NoSuchFileException(name);
        });
  }
}
