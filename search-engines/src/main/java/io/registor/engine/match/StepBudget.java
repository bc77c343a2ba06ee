package io.registor.engine.match;

import io.registor.engine.text.Text;
import java.io.IOException;

/**
 * Bounds the work that is not linear: backtracking, and reading far past a match that turns out to
 * be short. Matches that start in one line share a budget, which grows with the text that they
 * cover, so linear work never exhausts it.
 */
public final class StepBudget {
  static final long BASE_STEPS = 100_000_000;
  static final long STEPS_PER_BYTE = 200;

  private final Text text;
  private long from;
  private long lineEnd = -1;
  private long furthest;
  private long spent;

  public StepBudget(Text text) {
    this.text = text;
  }

  public void reset() {
    lineEnd = -1;
  }

  /** Announces a match attempt, and returns whether it opens a new budget. */
  public boolean attemptAt(long offset) throws IOException {
    if (offset >= from && offset <= lineEnd) {
      return false;
    }
    from = offset;
    furthest = offset;
    lineEnd = text.lineEnd(offset);
    spent = 0;
    return true;
  }

  public void spend(long steps, long offset) throws BudgetException {
    spent += steps;
    furthest = Math.max(furthest, offset);
    if (spent > BASE_STEPS + STEPS_PER_BYTE * (furthest - from)) {
      throw new BudgetException(
          "step budget (" + BASE_STEPS + " steps a line, plus " + STEPS_PER_BYTE + " a byte)",
          from);
    }
  }
}
