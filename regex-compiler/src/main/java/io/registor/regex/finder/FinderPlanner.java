package io.registor.regex.finder;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.Scope;
import io.registor.regex.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the needles of a pattern. One walk up the tree gives each node a {@link Shape}, and the
 * root's cheapest {@link Factor} is the plan.
 */
public final class FinderPlanner {
  /** Beyond this, reading every byte with a DFA is surely no slower. */
  private static final double MAX_NANOS_PER_BYTE = 6;

  /** A repeat is written out as this many different strings at most. */
  private static final int MAX_REPEAT_CHOICES = 4;

  /** The finder goes back this far after each match, so it must not be far. */
  private static final int MAX_BEHIND_BYTES = 256;

  /** What the hits of a whole set may cost without being noticed beside its filter. */
  private static final double SET_HIT_NANOS_PER_BYTE = 0.1;

  private final Scope scope;
  private final ByteSet edges;
  private final CharShapes charShapes;

  private FinderPlanner(boolean utf8, Scope scope, int terminator) {
    this.scope = scope;
    this.edges = scope == Scope.LINE ? ByteSet.of(terminator) : ByteSet.EMPTY;
    this.charShapes = new CharShapes(utf8, edges);
  }

  public static FinderPlan plan(Node pattern, boolean utf8, Scope scope, int terminator) {
    FinderPlanner planner = new FinderPlanner(utf8, scope, terminator);
    Factor best = planner.shape(pattern).best();
    return best == null || best.nanosPerByte() > MAX_NANOS_PER_BYTE
        ? FinderPlan.NONE
        : planner.plan(best);
  }

  /** A plan for each member of a set, in line scope; or none, if they have too many needles. */
  public static List<FinderPlan> planEach(List<Node> members, boolean utf8, int terminator) {
    FinderPlanner planner = new FinderPlanner(utf8, Scope.LINE, terminator);
    List<FinderPlan> plans = new ArrayList<>(members.size());
    int needles = 0;
    for (Node member : members) {
      Factor best = bestInSet(planner.shape(member), members.size());
      plans.add(
          best == null || best.hitNanosPerByte() > MAX_NANOS_PER_BYTE
              ? FinderPlan.NONE
              : planner.plan(best));
      needles += plans.getLast().needles().size();
      if (needles > FinderPlan.MAX_NEEDLES) {
        return List.of();
      }
    }
    return plans;
  }

  /**
   * The filter of a set costs the same for any needles. So a member takes its heads if they are
   * rare enough: they tell where the match starts, and often that it is one.
   */
  private static @Nullable Factor bestInSet(Shape shape, int memberCount) {
    Factor heads = Factor.of(shape.heads(), Reach.NOTHING);
    Factor best = shape.best();
    if (best == null || best.maxBehind() > 0) {
      return heads;
    }
    double fair = Math.max(best.hitNanosPerByte(), SET_HIT_NANOS_PER_BYTE / memberCount);
    return heads != null && heads.hitNanosPerByte() <= fair ? heads : best;
  }

  private FinderPlan plan(Factor best) {
    return new FinderPlan(
        best.needles().list(),
        best.needles().exact() && scope == Scope.LINE,
        best.lead().bytes().minus(edges),
        best.lead().maxLength(),
        best.maxBehind());
  }

  private Shape shape(Node node) {
    if (node instanceof Node.Chars chars) {
      return charShapes.of(chars.set());
    } else if (node instanceof Node.Concat concat) {
      return concatenation(concat.parts());
    } else if (node instanceof Node.Alternate alternate) {
      return alternation(alternate.branches());
    } else if (node instanceof Node.Repeat repeat) {
      return repetition(repeat);
    } else if (node instanceof Node.Group group) {
      return shape(group.body());
    } else if (node instanceof Node.Atomic atomic) {
      return shape(atomic.body()).narrowed();
    } else if (node instanceof Node.Look look && !look.negated()) {
      return lookaround(look);
    } else if (node instanceof Node.Backreference) {
      return Shape.ANYTHING;
    }
    return node instanceof Node.Keep ? Shape.EMPTY : Shape.CONDITION;
  }

  /** What a lookaround demands must be in the text, though it is no part of the match. */
  private Shape lookaround(Node.Look look) {
    Shape body = shape(look.body()).narrowed();
    Factor best = body.best();
    // Before a stream's line there may be bytes that a scan cannot see.
    boolean outOfReach = scope == Scope.STREAM || body.reach().maxLength() > MAX_BEHIND_BYTES;
    if (best == null || (look.behind() && outOfReach)) {
      return Shape.CONDITION;
    }
    return look.behind()
        ? new Shape(
            null,
            Strings.UNKNOWN,
            Strings.UNKNOWN,
            best.behind(body.reach().maxLength()),
            Reach.NOTHING)
        : new Shape(null, body.heads(), Strings.UNKNOWN, best, Reach.NOTHING);
  }

  /** Neighbours that are one string each become one part, so that a plain word has just one. */
  private Shape concatenation(List<Node> nodes) {
    List<Shape> parts = new ArrayList<>();
    List<ByteSet> word = new ArrayList<>();
    boolean exact = true;
    for (Node node : nodes) {
      Shape part = shape(node);
      Strings whole = part.whole();
      List<ByteSet> positions =
          whole != null && whole.size() == 1 ? whole.list().get(0).positions() : null;
      if (positions == null || word.size() + positions.size() > FinderPlan.MAX_NEEDLE_LENGTH) {
        addWord(parts, word, exact);
        word = new ArrayList<>();
        exact = true;
      }
      if (whole != null && positions != null) {
        word.addAll(positions);
        exact &= whole.exact();
      } else {
        parts.add(part);
      }
    }
    addWord(parts, word, exact);
    return Sequence.of(parts);
  }

  private static void addWord(List<Shape> parts, List<ByteSet> word, boolean exact) {
    if (!word.isEmpty() || !exact) {
      parts.add(
          Shape.ofWhole(Strings.of(word, exact), new Reach(ByteSet.union(word), word.size())));
    }
  }

  private Shape alternation(List<Node> branches) {
    List<@Nullable Strings> wholes = new ArrayList<>();
    List<@Nullable Strings> heads = new ArrayList<>();
    List<@Nullable Strings> tails = new ArrayList<>();
    List<@Nullable Strings> needles = new ArrayList<>();
    Reach reach = Reach.NOTHING;
    Reach lead = Reach.NOTHING;
    int behind = 0;
    for (Node branch : branches) {
      Shape shape = shape(branch);
      Factor best = shape.best();
      wholes.add(shape.whole());
      heads.add(shape.heads());
      tails.add(shape.tails());
      needles.add(best == null ? null : best.needles());
      reach = reach.or(shape.reach());
      lead = best == null ? lead : lead.or(best.lead());
      behind = best == null ? behind : Math.max(behind, best.maxBehind());
    }
    Strings whole = Strings.union(wholes);
    Strings allHeads = whole != null ? whole : orUnknown(Strings.union(heads));
    Strings allTails = whole != null ? whole : orUnknown(Strings.union(tails));
    Factor own = Factor.of(Strings.union(needles), lead);
    // Each branch's own best may be a short piece, where the set as a whole needs long ones.
    Factor best =
        Factor.better(own == null ? null : own.behind(behind), Factor.of(allHeads, Reach.NOTHING));
    return new Shape(whole, allHeads, allTails, best, reach);
  }

  private static Strings orUnknown(@Nullable Strings strings) {
    return strings != null ? strings : Strings.UNKNOWN;
  }

  private Shape repetition(Node.Repeat repeat) {
    Shape body = shape(repeat.body());
    Reach reach = body.reach().times(repeat.max());
    Shape least = rounds(repeat, body);
    Strings whole =
        repeat.max() - repeat.min() < MAX_REPEAT_CHOICES
            ? choices(least.whole(), body, repeat)
            : null;
    if (whole == null) {
      return new Shape(null, least.heads(), least.tails(), least.best(), reach);
    }
    return new Shape(whole, whole, whole, least.best(), reach);
  }

  /** The shape of the rounds that every match has, at its start and at its end alike. */
  private static Shape rounds(Node.Repeat repeat, Shape body) {
    int count = Math.min(repeat.min(), FinderPlan.MAX_NEEDLE_LENGTH);
    Strings whole = body.whole();
    Shape shape;
    if (repeat.body() instanceof Node.Chars
        && count > 1
        && (whole == null || whole.maxLength() == 1)) {
      // However its characters are encoded, a run of them is a run of their bytes.
      Strings run =
          Strings.of(
              Collections.nCopies(count, body.reach().bytes()), whole != null && whole.exact());
      shape =
          new Shape(
              whole == null ? null : run, run, run, Factor.of(run, Reach.NOTHING), body.reach());
    } else {
      shape = Sequence.of(Collections.nCopies(count, body));
    }
    if (count == repeat.min()) {
      return shape;
    }
    Shape some = shape.narrowed();
    return new Shape(null, some.heads(), some.tails(), some.best(), some.reach());
  }

  private static @Nullable Strings choices(
      @Nullable Strings least, Shape body, Node.Repeat repeat) {
    List<@Nullable Strings> choices = new ArrayList<>();
    Strings round = body.whole();
    Strings rounds = least;
    for (int count = repeat.min(); count <= repeat.max(); count++) {
      choices.add(rounds);
      rounds = rounds == null || round == null ? null : rounds.then(round);
    }
    Strings whole = Strings.union(choices);
    return whole != null && whole.size() <= Strings.MAX_PRODUCT ? whole : null;
  }
}
