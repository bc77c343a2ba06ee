package io.registor.host;

/** How closely the drive's engine is modelled. The results are the same. */
public enum Fidelity {
  /** Automata on all cores find the results, and the engine is taken to keep up with its bus. */
  FAST,
  /** The results come out of the paper's pipeline, simulated a clock cycle at a time. */
  CYCLE
}
