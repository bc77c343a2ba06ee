package io.registor.engine.events;

import java.io.IOException;

/**
 * A stream's keys in fast fidelity. Once the table is full, each key that would make it larger goes
 * to the host with its partial matches, and so do its later rows, as their predicate bits. The keys
 * that fit stay in the drive.
 */
final class TablePartitions implements Partitions {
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
    int index = events.stepped;
    for (; index < events.size && !output.out.isFull(); index++) {
      if (events.keys[index] != Events.NO_KEY) {
        stepRow(events, index, rowsBefore + index + 1, output);
      }
    }
    events.stepped = index;
    matcher.checkMemory();
    return index == events.size;
  }

  @Override
  public void save(RecordOutput output) {
    for (int slot = 0; slot < table.slotCount(); slot++) {
      if (!table.isIdle(slot)) {
        output.key(matcher.remove(slot));
      }
    }
  }

  private void stepRow(Events events, int index, long row, RecordOutput output) {
    int found = table.find(events, index);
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
