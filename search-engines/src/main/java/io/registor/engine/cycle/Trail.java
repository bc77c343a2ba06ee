package io.registor.engine.cycle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One path of a {@link CodeCore}: a bit of the action pointer, with the registers that go with it.
 */
final class Trail {
  static final int DEAD = 0;

  int line;
  long at;

  /** The enclosing loops whose present round has consumed nothing. */
  int emptyRounds;

  /** For each group its start, its end and the start of an open round. Shared, so never changed. */
  long[] groups;

  /** Where the last {@code \K} was. It never decides whether a path matches. */
  long kept = Core.NONE;

  /** The next in priority. */
  @Nullable Trail next;

  Trail(int line, long at, long[] groups) {
    this.line = line;
    this.at = at;
    this.groups = groups;
  }

  Trail copyOn(int otherLine) {
    Trail copy = new Trail(otherLine, at, groups);
    copy.emptyRounds = emptyRounds;
    copy.kept = kept;
    return copy;
  }

  /** A new path on this line, next in priority. */
  Trail fork(int otherLine) {
    Trail copy = copyOn(otherLine);
    copy.next = next;
    next = copy;
    return copy;
  }

  void save(int group, boolean closes) {
    groups = groups.clone();
    if (closes) {
      groups[3 * group] = groups[3 * group + 2];
      groups[3 * group + 1] = at;
    } else {
      groups[3 * group + 2] = at;
    }
  }

  /** Paths are equal if they have the same future. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Trail trail
        && line == trail.line
        && at == trail.at
        && emptyRounds == trail.emptyRounds
        && Arrays.equals(groups, trail.groups);
  }

  @Override
  public int hashCode() {
    return ((line * 31 + Long.hashCode(at)) * 31 + emptyRounds) * 31 + Arrays.hashCode(groups);
  }
}
