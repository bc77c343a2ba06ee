package io.registor.engine.cycle;

/**
 * Turns the finder's candidates into tasks, and hands them to the REMUs in order. A REMU's queue
 * takes one task a cycle. A task that finds it full waits, and holds up those behind it.
 */
final class Dispatch {
  enum Policy {
    /** As {@link Shuffle} says. It draws anew each cycle, for a waiting task too. */
    SHUFFLE,
    /** Each lane of the bus is wired to its REMU. */
    FIXED,
    /** To the REMU with the fewest tasks, in turn among equals. */
    PERFECT
  }

  private final Design design;
  private final Finder finder;
  private final Remu[] remus;
  private final MergeTree merge;
  private final Resolver resolver;
  private final Shuffle shuffle;
  private int lastTarget;
  long busyCycles;
  long stalledCycles;

  Dispatch(Design design, Finder finder, Remu[] remus, MergeTree merge, Resolver resolver) {
    this.design = design;
    this.finder = finder;
    this.remus = remus;
    this.merge = merge;
    this.resolver = resolver;
    this.shuffle = new Shuffle(design.seed());
  }

  void tick(long now) {
    boolean issued = false;
    for (; finder.hasCandidate(); finder.takeCandidate()) {
      if (resolver.rulesOut(finder.offset(), finder.line())) {
        continue;
      }
      int target = target(finder.offset(), now);
      if (!remus[target].hasRoom(now)) {
        stalledCycles += issued ? 0 : 1;
        break;
      }
      remus[target].enqueue(merge.announce(finder.offset(), finder.line(), target), now);
      lastTarget = target;
      issued = true;
    }
    busyCycles += issued ? 1 : 0;
  }

  private int target(long offset, long now) {
    return switch (design.dispatch()) {
      case SHUFFLE -> shuffle.target(now, (int) (offset % design.busBytes()), remus.length);
      case FIXED -> (int) (offset % remus.length);
      case PERFECT -> leastLoaded(now);
    };
  }

  private int leastLoaded(long now) {
    int best = lastTarget;
    int leastLoad = Integer.MAX_VALUE;
    for (int turn = 1; turn <= remus.length && leastLoad > 0; turn++) {
      int index = (lastTarget + turn) % remus.length;
      if (remus[index].hasRoom(now) && remus[index].load() < leastLoad) {
        best = index;
        leastLoad = remus[index].load();
      }
    }
    return best;
  }
}
