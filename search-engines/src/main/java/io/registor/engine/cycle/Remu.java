package io.registor.engine.cycle;

import io.registor.engine.text.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A regex matching unit: a queue of tasks, and a core that steps through one at a time. */
final class Remu {
  private final Design design;
  private final Core core;
  private final Text text;
  private final DataBuffers buffers;
  private final MergeTree merge;
  private final Resolver resolver;
  private final ArrayDeque<Task> queue = new ArrayDeque<>();
  private long enqueuedAt = -1;
  private @Nullable Task running;
  private boolean starved;

  /** It has nothing to do before this cycle. */
  long readyAt = Long.MAX_VALUE;

  long tasks;
  long busyCycles;
  long stalledCycles;

  Remu(
      Design design,
      Core core,
      Text text,
      DataBuffers buffers,
      MergeTree merge,
      Resolver resolver) {
    this.design = design;
    this.core = core;
    this.text = text;
    this.buffers = buffers;
    this.merge = merge;
    this.resolver = resolver;
  }

  boolean hasRoom(long now) {
    return enqueuedAt != now && queue.size() < design.taskQueue();
  }

  int load() {
    return queue.size() + (running == null ? 0 : 1);
  }

  void enqueue(Task task, long now) {
    readyAt = load() == 0 ? now + 1 : readyAt;
    enqueuedAt = now;
    queue.add(task);
  }

  void flush(long now) {
    busyCycles -=
        running == null
            ? 0
            : Math.clamp(readyAt - now, 0, Math.max(design.taskCycles(), design.stepCycles()));
    queue.clear();
    running = null;
    readyAt = Long.MAX_VALUE;
  }

  /** A cycle from {@link #readyAt} on. Returns how many paths it moved. */
  int tick(long now) throws IOException {
    Task task = running;
    if (task != null && resolver.rulesOut(task.position, task.line)) {
      task.state = Task.State.FAILED;
    } else if (task != null && !starved && !core.isDone()) {
      return step(task, now);
    } else if (task != null && !deliver(task, now)) {
      stalledCycles++;
      return 0;
    }
    startNext(now);
    return 0;
  }

  private int step(Task task, long now) throws IOException {
    long wanted = core.wantedOffset();
    long grantedAt = wanted == Core.NONE ? now : buffers.read(task, wanted, now);
    if (grantedAt == DataBuffers.WAIT) {
      stalledCycles++;
      return 0;
    }
    text.clearStarved();
    int paths = core.step(resolver.floor());
    starved = text.isStarved();
    stalledCycles += grantedAt - now;
    busyCycles += design.stepCycles();
    readyAt = grantedAt + design.stepCycles();
    return paths;
  }

  private boolean deliver(Task task, long now) {
    if (!starved && core.end() == Core.NONE) {
      task.state = Task.State.FAILED;
      return true;
    }
    task.attemptStart = core.attemptStart();
    task.start = core.start();
    task.end = core.end();
    return merge.offer(task, starved ? Task.State.STARVED : Task.State.MATCHED, now);
  }

  private void startNext(long now) throws IOException {
    Task task = queue.poll();
    for (; task != null && resolver.rulesOut(task.position, task.line); task = queue.poll()) {
      task.state = Task.State.FAILED;
    }
    running = task;
    readyAt = task == null ? Long.MAX_VALUE : now + design.taskCycles();
    if (task != null) {
      core.begin(task.position);
      starved = false;
      tasks++;
      busyCycles += design.taskCycles();
    }
  }
}
