package io.registor.host.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Actions that each run once, early or when their owner closes. One that is added after the close
 * runs at once, so any thread may close while another is still opening things.
 */
final class Cleanups {
  private final Set<Runnable> actions = new LinkedHashSet<>();
  private volatile boolean haveRun;

  void add(Runnable action) {
    synchronized (this) {
      if (!haveRun) {
        actions.add(action);
        return;
      }
    }
    action.run();
  }

  /** Returns whether the action was still due. */
  synchronized boolean remove(Runnable action) {
    return actions.remove(action);
  }

  void runNow(Runnable action) {
    if (remove(action)) {
      action.run();
    }
  }

  /** Runs the rest, newest first. */
  void runAll() {
    List<Runnable> due;
    synchronized (this) {
      haveRun = true;
      due = new ArrayList<>(actions);
      actions.clear();
    }
    for (int i = due.size() - 1; i >= 0; i--) {
      due.get(i).run();
    }
  }

  boolean haveRun() {
    return haveRun;
  }
}
