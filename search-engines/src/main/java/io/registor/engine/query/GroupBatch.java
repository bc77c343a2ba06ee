package io.registor.engine.query;

import io.registor.protocol.query.QueryProgram;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The groups of some consecutive rows. Most recur from batch to batch, so the table keeps its keys,
 * and the number of each in the stream's table. A commit then costs a few additions for each group.
 */
final class GroupBatch {
  private static final int MAX_BYTES = 1 << 20;
  private static final int UNKNOWN = -1;

  private final QueryProgram program;
  private GroupTable table;

  /** The groups that have a row in this batch, in the order of their first. */
  private int[] used = {};

  private int usedCount;
  private boolean[] isUsed = {};
  private int[] targets = {};
  private @Nullable Object targetIdentity;

  GroupBatch(QueryProgram program) {
    this.program = program;
    this.table = new GroupTable(program.values().size(), program.aggregates());
  }

  GroupTable table() {
    return table;
  }

  void clear() {
    for (int index = 0; index < usedCount; index++) {
      isUsed[used[index]] = false;
      table.clear(used[index]);
    }
    usedCount = 0;
    if (table.memoryBytes() > MAX_BYTES / 2) {
      table = new GroupTable(program.values().size(), program.aggregates());
      targetIdentity = null;
    }
  }

  /**
   * Notes that the row last looked up has this group, and returns whether it is the batch's first.
   */
  boolean use(int group) {
    return (group >= isUsed.length || !isUsed[group]) && useFirst(group);
  }

  private boolean useFirst(int group) {
    if (group >= isUsed.length) {
      int known = isUsed.length;
      isUsed = Arrays.copyOf(isUsed, 2 * group + 16);
      used = Arrays.copyOf(used, isUsed.length);
      targets = Arrays.copyOf(targets, isUsed.length);
      Arrays.fill(targets, known, targets.length, UNKNOWN);
    }
    isUsed[group] = true;
    used[usedCount++] = group;
    table.respell(group);
    return true;
  }

  boolean hasRoom() {
    return table.memoryBytes() < MAX_BYTES && usedCount < program.limit();
  }

  void addTo(GroupTable target) {
    if (!target.identity.equals(targetIdentity)) {
      targetIdentity = target.identity;
      Arrays.fill(targets, UNKNOWN);
    }
    for (int index = 0; index < usedCount; index++) {
      int group = used[index];
      if (targets[group] == UNKNOWN) {
        targets[group] = target.adopt(table, group);
      }
      target.add(targets[group], table, group);
    }
  }
}
