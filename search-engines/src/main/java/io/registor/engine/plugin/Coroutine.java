package io.registor.engine.plugin;

import io.registor.engine.Engine.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A call that can stop halfway and go on later. A plug-in emits from within its own loops, yet a
 * worker must never wait for a slow host, nor long for a slow plug-in. So the call has a thread of
 * its own, and that thread and the workers take turns. A worker that tires of waiting leaves, and
 * one is called back when the turn ends.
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

  /** There are about as many as calls in progress, and each job has at most one of those. */
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          Thread.ofPlatform().daemon().name("registor-plugin-", 0).factory());

  /** Most turns end sooner, and so need not go through the scheduler again. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  private volatile State state = State.IDLE;
  private volatile @Nullable Thread thread;
  private @Nullable Throwable thrown;

  /** Whether a turn has begun whose outcome {@link #run} has not yet returned. */
  private boolean pending;

  private @Nullable Runnable onTurnEnd;

  /**
   * Runs the body or, if one is suspended, goes on with that. It is done when the body has ended,
   * and paused when that is suspended. If it is pending, the next call only learns the outcome.
   *
   * @throws ExecutionException with what it threw
   */
  synchronized Progress run(Body body) throws ExecutionException {
    if (!pending) {
      if (state == State.IDLE) {
        THREADS.execute(() -> execute(body));
      }
      enter(State.RUNNING);
    }
    awaitTurnBriefly();
    pending = state == State.RUNNING;
    if (pending) {
      return Progress.PENDING;
    }
    if (state == State.ABANDONED) {
      throw new ExecutionException(cancellation());
    }
    if (thrown != null) {
      throw new ExecutionException(thrown);
    }
    return state == State.IDLE ? Progress.DONE : Progress.PAUSED;
  }

  /** Runs the action once the body is not running. */
  synchronized void whenTurnEnds(Runnable action) {
    onTurnEnd = action;
    announceTurnEnd();
  }

  /** For the body: returns from {@link #run}, and waits for its next call. */
  synchronized void suspend() {
    enter(State.SUSPENDED);
    while (state == State.SUSPENDED) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only a change of state ends the suspension.
      }
    }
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
    announceTurnEnd();
  }

  private void announceTurnEnd() {
    if (onTurnEnd != null && state != State.RUNNING) {
      // Not under this lock: the action takes the runtime's, whose holder may call abandon.
      THREADS.execute(onTurnEnd);
      onTurnEnd = null;
    }
  }

  private void awaitTurnBriefly() {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    long left = PATIENCE_NANOS;
    while (state == State.RUNNING && left > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException ignored) {
        // A worker that was left interrupted would close the next file that it reads.
      }
      left = deadline - System.nanoTime();
    }
  }

  private static CancellationException cancellation() {
    return new CancellationException("the search has ended");
  }
}
