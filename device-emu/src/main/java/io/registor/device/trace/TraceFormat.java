package io.registor.device.trace;

/** The kinds of trace that can be read. */
public enum TraceFormat {
  /** Time, device, first sector, sectors, and 0 for a write or 1 for a read. */
  DISKSIM,

  /** Time in ticks of 100 ns, host, disk, Read or Write, offset, size and response time. */
  MSR,

  /** An iolog of version 2 or 3, as its first line says. */
  FIO
}
