package io.registor.engine.plugin;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * A call that can stop halfway and go on later. A plug-in emits from within its own loops, yet a
 * worker must never wait for a slow host. So the call has a thread of its own, and that thread and
 * the worker take turns: only one of them runs at a time.
 */
final class Coroutine {
  interface Body {
    void run() throws Exception;
  }

  private enum State {
    IDLE,
    RUNNING,
    SUSPENDED,
    ABANDONED
  }

  /** There are as many as calls in progress, and each job has at most one of those. */
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().daemon().name("registor-plugin-", 0).factory());

  private volatile State state = State.IDLE;
  private volatile @Nullable Thread thread;
  private @Nullable Throwable thrown;

  /**
   * Runs the body or, if one is suspended, goes on with that. Returns whether it has ended.
   *
   * @throws ExecutionException with what it threw
   */
  synchronized boolean run(Body body) throws ExecutionException {
    if (state == State.IDLE) {
      THREADS.execute(() -> execute(body));
    }
    enter(State.RUNNING);
    awaitEndOf(State.RUNNING);
    if (state == State.ABANDONED) {
      throw new ExecutionException(cancellation());
    }
    if (thrown != null) {
      throw new ExecutionException(thrown);
    }
    return state == State.IDLE;
  }

  /** For the body: returns from {@link #run}, and waits for its next call. */
  synchronized void suspend() {
    enter(State.SUSPENDED);
    awaitEndOf(State.SUSPENDED);
    checkTurn();
  }

  /** Throws unless the body is calling, and is still wanted. */
  void checkTurn() {
    if (state == State.ABANDONED) {
      throw cancellation();
    }
    if (!Thread.currentThread().equals(thread)) {
      throw new IllegalStateException("an emitter works only within the calls of its own pass");
    }
  }

  /** Frees the worker at once, and has the body unwind when it next emits or waits. */
  synchronized void abandon() {
    enter(State.ABANDONED);
    Thread running = thread;
    if (running != null) {
      running.interrupt();
    }
  }

  private void execute(Body body) {
    Throwable failure = null;
    try {
      synchronized (this) {
        thread = Thread.currentThread();
        checkTurn();
      }
      body.run();
    } catch (Throwable e) {
      failure = e;
    }
    synchronized (this) {
      thread = null;
      thrown = failure;
      enter(State.IDLE);
    }
  }

  private void enter(State next) {
    state = state == State.ABANDONED ? state : next;
    notifyAll();
  }

  private void awaitEndOf(State present) {
    while (state == present) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only a change of state ends a turn.
      }
    }
  }

  private static CancellationException cancellation() {
    return new CancellationException("the search has ended");
  }
}
