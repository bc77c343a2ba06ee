package io.registor.engine.events;

import java.io.IOException;

/**
 * A stream's keys in fast fidelity. Once the table is full, each key that would make it larger goes
 * to the host with its partial matches, and so do its later rows, as their predicate bits. The keys
 * that fit stay in the drive.
 */
final class TablePartitions implements Partitions {
  /** The slots of so many rows stay in the first-level cache from the glance to the step. */
  private static final int RUN = 256;

  private final int[] slots = new int[RUN];
  private final KeyMatcher matcher;
  private final KeyTable table;
  private final HostKeys hostKeys;
  private final long limitBytes;

  TablePartitions(KeyMatcher matcher, HostKeys hostKeys, long limitBytes) {
    this.matcher = matcher;
    this.table = matcher.table;
    this.hostKeys = hostKeys;
    this.limitBytes = limitBytes;
  }

  @Override
  public boolean step(Events events, long rowsBefore, RecordOutput output) throws IOException {
    while (events.stepped < events.size && !output.out.isFull()) {
      events.stepped = stepRun(events, rowsBefore, output);
      matcher.checkMemory();
    }
    return events.stepped == events.size;
  }

  /** Returns the index of the next row. */
  private int stepRun(Events events, long rowsBefore, RecordOutput output) {
    int from = events.stepped;
    int to = Math.min(events.size, from + RUN);
    int moves = table.moves;
    table.glance(events, from, to - from, slots);
    int index = from;
    while (index < to && table.moves == moves && !output.out.isFull()) {
      if (hostKeys.isEmpty()) {
        index = matcher.stepKnown(slots, from, events, index, to, rowsBefore, output);
      }
      if (index < to) {
        stepRow(slots[index - from], events, index, rowsBefore + index + 1, output);
        index++;
      }
    }
    return index;
  }

  private void stepRow(int glanced, Events events, int index, long row, RecordOutput output) {
    if (events.keys[index] == Events.NO_KEY) {
      return;
    }
    int found = glanced >= 0 ? glanced : table.find(events, index);
    if (!hostKeys.isEmpty()
        && (found < 0 || table.isIdle(found))
        && hostKeys.mayHave(events, index)) {
      output.passed(events, index, row);
      return;
    }
    long before = table.memoryBytes();
    int slot = matcher.step(found, events, index, row, output);
    if (table.memoryBytes() > limitBytes && table.memoryBytes() > before) {
      overflow(slot, events, index, output);
    }
  }

  private void overflow(int slot, Events events, int index, RecordOutput output) {
    if (table.isIdle(slot)) {
      table.clear(slot);
    }
    table.tidy();
    int kept = table.find(events, index);
    if (table.memoryBytes() > limitBytes && kept >= 0 && !table.isIdle(kept)) {
      KeyState state = matcher.remove(kept);
      hostKeys.add(state.key());
      output.key(state);
    }
  }
}
