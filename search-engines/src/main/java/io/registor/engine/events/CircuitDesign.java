package io.registor.engine.events;

import io.registor.engine.Hardware;

/**
 * The values that shape the circuit.
 *
 * @param slots the elements of the partitioner's pipeline
 * @param tickCycles the cycles between two ticks of the slots' timers
 * @param lossy whether rows without a slot, and keys that time out, are lost as in the paper
 * @param memoryBytes for the starts and rows that the slots hold
 */
record CircuitDesign(int busBytes, int slots, long tickCycles, boolean lossy, long memoryBytes) {
  static CircuitDesign of(Hardware hardware) {
    return new CircuitDesign(
        hardware.number("engine.bus_bytes"),
        hardware.number("events.slots"),
        hardware.number("events.timer_cycles"),
        hardware.flag("events.lossy"),
        hardware.number("events.table_bytes"));
  }
}
