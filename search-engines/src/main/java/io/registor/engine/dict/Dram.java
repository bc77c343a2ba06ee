package io.registor.engine.dict;

import io.registor.engine.Hardware;

/**
 * One DRAM behind one queue, which serves in order. References are scattered, so each opens a row:
 * it must wait for the command before it and for its own bank. Times are cycles of the engine.
 */
final class Dram {
  private final double gap;
  private final double bankBusy;
  private final double latency;
  private final double[] bankFreeAt;
  private double nextCommandAt;
  private double busyCycles;

  Dram(Hardware hardware) {
    double cyclesPerNano = hardware.number("engine.clock_mhz") / 1000.0;
    gap = hardware.number("dict.dram_gap_ns") * cyclesPerNano;
    bankBusy = hardware.number("dict.dram_bank_ns") * cyclesPerNano;
    latency = hardware.number("dict.dram_latency_ns") * cyclesPerNano;
    bankFreeAt = new double[hardware.number("dict.dram_banks")];
  }

  /** Queues a read, no earlier than the last, and returns the cycle in which its data is back. */
  long read(long now, int page) {
    int bank = page % bankFreeAt.length;
    double atHead = Math.max((double) now, nextCommandAt);
    double start = Math.max(atHead, bankFreeAt[bank]);
    nextCommandAt = start + gap;
    bankFreeAt[bank] = start + bankBusy;
    busyCycles += nextCommandAt - atHead;
    return (long) Math.ceil(start + latency);
  }

  /** The cycles in which the head of the queue was taken. */
  long busyCycles() {
    return (long) busyCycles;
  }
}
