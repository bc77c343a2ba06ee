package io.registor.engine;

import java.util.List;

/**
 * The cycles that modelled hardware has run, with its data always at hand.
 *
 * @param stretches the text since the last log, in order
 * @param cycles all cycles since the search began, as are those of the stages and units
 * @param limit the name of the stage that limits it most
 * @param units the stage that exists many times over, such as the REMUs
 */
public record CycleLog(
    List<Stretch> stretches, long cycles, List<Stage> stages, String limit, List<Unit> units) {
  /** Consecutive bytes, and the cycles in which they went by. */
  public record Stretch(int bytes, long cycles) {}

  /** The cycles in which a stage worked, and those in which it had work but was held up. */
  public record Stage(String name, long busyCycles, long stalledCycles) {}

  public record Unit(long tasks, long busyCycles) {}
}
