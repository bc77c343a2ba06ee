package io.registor.engine.cycle;

import io.registor.engine.Hardware;
import io.registor.engine.Slice;
import io.registor.engine.match.BudgetException;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Scope;
import java.io.IOException;
import java.util.BitSet;

/** Runs a text's tasks on one REMU, and shows each step as the paper's Fig. 4 does. */
public final class Stepper {
  /** Hears of the tasks in the order of their positions. Cycles count from each task's start. */
  public interface Listener {
    void taskStarts(int position);

    /** The {@code offset} that the step reads is negative if it reads nothing. */
    void steps(long cycle, BitSet actionPointer, int offset);

    /** The {@code end} is negative if the task has no match. */
    void taskEnds(long cycle, int start, int end);
  }

  private static final int MAX_STEPS = 10_000;

  private Stepper() {}

  /** Fails after 10,000 steps. */
  public static void run(Fit fit, Hardware hardware, byte[] bytes, Listener listener)
      throws IOException {
    RegexProgram program = fit.program();
    Slice slice = new Slice();
    slice.reset(0, bytes.length, true);
    System.arraycopy(bytes, 0, slice.bytes(), 0, bytes.length);
    Text text =
        new Text(program.utf8(), program.terminator(), program.scope() == Scope.LINE, false);
    text.attach(slice, null, 0);
    Design design = Design.of(hardware);
    Core core = fit.newCore(text, new Marks(fit.instructions()));
    Finder finder = new Finder(design, fit.startPoint(), text, new Meter());
    int steps = 0;
    finder.open(0, 1, bytes.length + 1L);
    for (finder.skip(0, Long.MAX_VALUE); finder.hasCandidate(); finder.skip(0, Long.MAX_VALUE)) {
      long position = finder.offset();
      finder.takeCandidate();
      listener.taskStarts((int) position);
      long cycle = design.taskCycles();
      for (core.begin(position); !core.isDone(); core.step(0), cycle += design.stepCycles()) {
        if (++steps > MAX_STEPS) {
          throw new BudgetException("limit of " + MAX_STEPS + " steps shown", position);
        }
        listener.steps(cycle, core.actionPointer(), (int) core.wantedOffset());
      }
      listener.taskEnds(cycle, (int) core.start(), (int) core.end());
    }
  }
}
