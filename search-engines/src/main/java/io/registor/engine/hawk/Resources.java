package io.registor.engine.hawk;

import io.registor.engine.Hardware;

/**
 * What the accelerator is built with, from the profile.
 *
 * @param width the paper's W: bytes in a cycle
 * @param patterns those that one instance holds
 * @param tableBytes the storage of one bit-split automaton
 */
record Resources(
    int width, int instances, int patterns, int tableBytes, int fields, int numericUnits) {
  static Resources of(Hardware hardware) {
    return new Resources(
        hardware.number("engine.bus_bytes"),
        hardware.number("hawk.instances"),
        hardware.number("hawk.patterns"),
        hardware.number("hawk.table_bytes"),
        hardware.number("hawk.fields"),
        hardware.number("hawk.numeric_units"));
  }

  /** An entry has two next states, and a PMV with a bit for each alignment of each pattern. */
  long bytesOfTable(int states) {
    int stateBits = Integer.SIZE - Integer.numberOfLeadingZeros(states - 1);
    return Math.ceilDiv(states * (2L * stateBits + (long) patterns * width), Byte.SIZE);
  }
}
