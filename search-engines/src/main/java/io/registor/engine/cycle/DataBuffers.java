package io.registor.engine.cycle;

import java.util.Arrays;

/**
 * The cyclic data buffers, which replay the text to the REMUs. Each holds the same window, and has
 * one port that its REMUs take in turn. The window starts at the oldest task or, for a program that
 * reads backwards, up to a quarter of its size earlier.
 *
 * <p>The oldest task may outrun the window. Its buffer then reads again from the reorder buffer.
 * Any other task waits, since the window moves on.
 */
final class DataBuffers {
  static final long WAIT = -1;

  private final int sizeBytes;
  private final int behindBytes;
  private final int remus;
  private final long refillCycles;
  private final MergeTree merge;
  private final long[] portFreeAt;
  private final long[] portBusyCycles;

  /** Where the last refill starts, and the position of the task that it was for. */
  private long refilledFrom;

  private long refilledFor = -1;
  private long furthestRead;

  DataBuffers(Design design, long bytesBehind, MergeTree merge) {
    this.sizeBytes = design.dataBufferBytes();
    this.behindBytes = (int) Math.min(bytesBehind, sizeBytes / 4);
    this.remus = design.remus();
    this.refillCycles = (long) design.blockCycles() + Math.ceilDiv(sizeBytes, design.busBytes());
    this.merge = merge;
    this.portFreeAt = new long[Math.min(design.dataBuffers(), remus)];
    this.portBusyCycles = new long[portFreeAt.length];
  }

  void flush() {
    refilledFor = -1;
    furthestRead = 0;
  }

  /** The end of the window. */
  long bufferedTo() {
    Task oldest = merge.oldest();
    return oldest == null ? Long.MAX_VALUE : oldest.position - behindBytes + sizeBytes;
  }

  long furthestRead() {
    return furthestRead;
  }

  /** The cycle in which a task gets this byte, or {@link #WAIT} if it must ask again. */
  long read(Task task, long offset, long now) {
    long from = bufferedTo() - sizeBytes;
    long cycles = 1;
    if (!holds(from, offset)) {
      if (task.position != from + behindBytes) {
        return WAIT;
      }
      if (refilledFor != task.position || !holds(refilledFrom, offset)) {
        refilledFor = task.position;
        refilledFrom = offset < from ? offset - sizeBytes + behindBytes + 1 : offset - behindBytes;
        cycles += refillCycles;
      }
    }
    int port = task.remu * portFreeAt.length / remus;
    portFreeAt[port] = Math.max(now, portFreeAt[port]) + cycles;
    portBusyCycles[port] += cycles;
    furthestRead = Math.max(furthestRead, offset);
    return portFreeAt[port] - 1;
  }

  long busiestPortCycles() {
    return Arrays.stream(portBusyCycles).max().orElse(0);
  }

  private boolean holds(long from, long offset) {
    return offset >= from && offset < from + sizeBytes;
  }
}
