package io.registor.engine;

/**
 * A program on modelled hardware. It serves one search, whose results come out of that hardware.
 */
public interface Simulation {
  Engine<?, ?> engine();

  /** What the commits since the last call have cost. Call it between two commits. */
  CycleLog takeLog();
}
