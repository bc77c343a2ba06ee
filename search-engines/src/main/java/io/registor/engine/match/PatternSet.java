package io.registor.engine.match;

import io.registor.engine.finder.SharedNeedles;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.regex.Branches;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.RegexProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What all workers share of a program whose branches have their own plans. Thread-safe. */
final class PatternSet {
  private final RegexProgram program;
  private final List<FinderPlan> plans;
  private final Branches branches;
  private final @Nullable SharedNeedles needles;
  private final @Nullable Prepared[] prepared;
  private final long reach;

  PatternSet(RegexProgram program) {
    this.program = program;
    this.plans = program.branches();
    try {
      this.branches = Branches.of(program.code(), plans.size());
    } catch (InvalidProgramException e) {
      throw new IllegalArgumentException("the program was not verified", e);
    }
    this.needles = SharedNeedles.ofPlans(plans);
    this.prepared = new Prepared[plans.size()];
    long furthest = 0;
    for (int member = 0; member < plans.size(); member++) {
      furthest = Math.max(furthest, (long) maxOffset(member) + plans.get(member).maxLead());
    }
    this.reach = furthest;
  }

  int size() {
    return plans.size();
  }

  FinderPlan plan(int member) {
    return plans.get(member);
  }

  /** Absent if no member has a needle. */
  @Nullable SharedNeedles needles() {
    return needles;
  }

  /** How far into one of a member's needles the filter may report it. */
  int maxOffset(int member) {
    return needles == null ? 0 : needles.maxOffset(member);
  }

  /** No match starts further than this before the place that the filter reports for it. */
  long reach() {
    return reach;
  }

  /** Made when first needed: most members of a large set never come near a match. */
  synchronized Prepared prepared(int member) {
    Prepared known = prepared[member];
    if (known == null) {
      known = new Prepared(program.withOnly(branches.code(member)));
      prepared[member] = known;
    }
    return known;
  }
}
