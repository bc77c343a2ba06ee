package io.registor.engine.hawk;

import static java.util.Objects.requireNonNull;

import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.rows.RowSelector;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One query in cycle fidelity. HAWK chooses the rows, and the query's engine is the paper's
 * post-processing software, which projects and aggregates them. Commits take turns, so all workers
 * share one accelerator.
 */
public final class SimulatedQuery implements Simulation, RowSelector {
  private final Resources resources;
  private final Circuit circuit;
  private final Accelerator accelerator;
  private final Engine<?, ?> engine;
  private @Nullable Wiring wiring;
  private long undecidedBytes;
  private long unloggedBytes;
  private long loggedCycles;

  /**
   * Compiles the query for the hardware.
   *
   * @param software makes the engine that takes its rows from a selector
   * @throws StatusException with the reason, if it is already plain that the query does not fit
   */
  public SimulatedQuery(
      QueryProgram program, Hardware hardware, Function<RowSelector, Engine<?, ?>> software)
      throws StatusException {
    resources = Resources.of(hardware);
    requireSplittable(program.input().options().format());
    StatusException.require(program.input().framing() == null, Status.HAWK_FORMAT);
    circuit = CircuitBuilder.build(program.where(), resources);
    for (int slot : circuit.wanted().keySet()) {
      StatusException.require(
          program.input().columns().get(slot).position() <= resources.fields(), Status.HAWK_FIELDS);
    }
    accelerator = new Accelerator(new Shards(circuit.patterns(), resources), resources.width());
    engine = software.apply(this);
  }

  @Override
  public Engine<?, ?> engine() {
    return engine;
  }

  @Override
  public void admit(Layout layout) throws StatusException {
    requireSplittable(layout.format());
    StatusException.require(
        layout.delimiter().length <= SeparatorDetector.MAX_DELIMITER_BYTES, Status.HAWK_FORMAT);
    wiring = Wiring.of(circuit, layout::column, resources);
  }

  @Override
  public void select(
      Layout layout, byte[] bytes, int from, int to, BitSet selected, BitSet undecided) {
    FieldAlignment fields =
        new FieldAlignment(circuit, requireNonNull(wiring), bytes, from, selected, undecided);
    DelimiterDetector detector =
        switch (layout.format()) {
          case SPACE -> new BlankDetector(fields, layout.terminator());
          case CLF -> new AccessLogDetector(fields, layout.terminator());
          default -> new SeparatorDetector(fields, layout);
        };
    accelerator.run(bytes, from, to, detector);
    undecidedBytes += fields.undecidedBytes;
    unloggedBytes += to - from;
  }

  @Override
  public CycleLog takeLog() {
    long cycles = accelerator.cycles();
    List<CycleLog.Stretch> stretches =
        unloggedBytes == 0
            ? List.of()
            : List.of(new CycleLog.Stretch(Math.toIntExact(unloggedBytes), cycles - loggedCycles));
    unloggedBytes = 0;
    loggedCycles = cycles;
    List<CycleLog.Stage> stages =
        List.of(
            new CycleLog.Stage("hawk", accelerator.busyCycles(), 0),
            new CycleLog.Stage("undecided", Math.ceilDiv(undecidedBytes, resources.width()), 0));
    return new CycleLog(stretches, cycles, stages, "hawk", List.of());
  }

  private static void requireSplittable(Format format) throws StatusException {
    StatusException.require(!format.isKeyed() && format != Format.PATTERN, Status.HAWK_FORMAT);
  }
}
