package io.registor.query.events;

import io.registor.query.rows.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A regular expression over rows. */
sealed interface Pattern {
  /** The positions that it takes, counting a part that takes none as one. */
  long size();

  /** Whether it could match zero rows. */
  boolean isOptional();

  /** One row. Without a name it is the wildcard. */
  record Event(@Nullable Token name) implements Pattern {
    @Override
    public long size() {
      return 1;
    }

    @Override
    public boolean isOptional() {
      return false;
    }
  }

  record Sequence(List<Pattern> parts, long size, boolean isOptional) implements Pattern {}

  record Choice(List<Pattern> branches, long size, boolean isOptional) implements Pattern {}

  record Repeat(Pattern body, int min, int max) implements Pattern {
    static final int UNBOUNDED = -1;

    /** Without a bound, the last copy loops. */
    int copies() {
      return max == UNBOUNDED ? Math.max(1, min) : max;
    }

    @Override
    public long size() {
      return Math.max(1, copies()) * body.size();
    }

    @Override
    public boolean isOptional() {
      return min == 0 || body.isOptional();
    }
  }
}
