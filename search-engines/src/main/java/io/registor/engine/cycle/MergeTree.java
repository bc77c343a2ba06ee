package io.registor.engine.cycle;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The results organizer. Each REMU has a leaf that holds a few results. A result climbs a level a
 * cycle, and leaves the root once no REMU can still produce an earlier one; one leaves each cycle.
 */
final class MergeTree {
  private final int leafCapacity;
  private final int levels;
  private final int[] leafSizes;

  /** All unfinished tasks and unmerged results, by position. */
  private final ArrayDeque<Task> order = new ArrayDeque<>();

  private final ArrayDeque<Task> spare = new ArrayDeque<>();
  private @Nullable Task oldest;
  private int resultCount;
  long busyCycles;
  long stalledCycles;

  MergeTree(Design design) {
    leafCapacity = design.mergeQueue();
    levels = Integer.SIZE - Integer.numberOfLeadingZeros(design.remus() - 1);
    leafSizes = new int[design.remus()];
  }

  /** A new task, later than all before it. */
  Task announce(long position, long line, int remu) {
    Task task = spare.isEmpty() ? new Task() : spare.pop();
    task.position = position;
    task.line = line;
    task.remu = remu;
    task.state = Task.State.PENDING;
    order.add(task);
    oldest = order.peek();
    return task;
  }

  @Nullable Task oldest() {
    return oldest;
  }

  /** Takes a task's result, unless its leaf is full. */
  boolean offer(Task task, Task.State outcome, long now) {
    if (leafSizes[task.remu] == leafCapacity) {
      return false;
    }
    leafSizes[task.remu]++;
    resultCount++;
    task.state = outcome;
    task.mergedAt = now + levels;
    return true;
  }

  /** One cycle. Returns the result that leaves, which is valid until the next task is announced. */
  @Nullable Task tick(long now) {
    while (oldest != null && oldest.state == Task.State.FAILED) {
      retire();
    }
    Task result = oldest;
    if (result == null || result.state == Task.State.PENDING) {
      stalledCycles += resultCount > 0 ? 1 : 0;
      return null;
    }
    if (result.mergedAt > now) {
      return null;
    }
    leafSizes[result.remu]--;
    resultCount--;
    busyCycles++;
    retire();
    return result;
  }

  void flush() {
    while (oldest != null) {
      retire();
    }
    Arrays.fill(leafSizes, 0);
    resultCount = 0;
  }

  private void retire() {
    spare.push(order.pop());
    oldest = order.peek();
  }
}
