package io.registor.tools.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Times contenders in turn, round after round, so that a noisy moment hurts them alike.
 *
 * @param limitSeconds the most that a peer's run may take; a contender that has used half as much
 *     sits out the remaining rounds
 */
record Race(int rounds, double limitSeconds) {
  interface Contender {
    Timing run() throws IOException;
  }

  /** The same race with less time, which is enough to show a slow contender on a few MB. */
  Race onSmallText() {
    return new Race(rounds, limitSeconds / 10);
  }

  /** Each contender's median, in the order given. */
  List<Timing> medians(List<Contender> contenders) throws IOException {
    List<List<Timing>> runs = new ArrayList<>();
    contenders.forEach(contender -> runs.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int index = 0; index < contenders.size(); index++) {
        List<Timing> own = runs.get(index);
        if (own.stream().mapToDouble(Timing::seconds).sum() < limitSeconds / 2) {
          own.add(contenders.get(index).run());
        }
      }
    }
    return runs.stream().map(Race::median).toList();
  }

  /** A contender has failed if any run did, or if its count changed from run to run. */
  private static Timing median(List<Timing> runs) {
    List<Timing> sorted =
        runs.stream().sorted(Comparator.comparingDouble(Timing::seconds)).toList();
    Timing low = sorted.get((sorted.size() - 1) / 2);
    Timing high = sorted.get(sorted.size() / 2);
    boolean failed = runs.stream().anyMatch(run -> run.failed() || run.disagreesWith(low.count()));
    return new Timing(
        (low.seconds() + high.seconds()) / 2,
        low.count(),
        failed && low.ending() != Timing.Ending.CUT_OFF ? Timing.Ending.FAILED : low.ending());
  }
}
