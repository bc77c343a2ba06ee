package io.registor.engine.cycle;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The pseudo-random shuffle of the paper's Figs. 9 and 10. Each cycle, eight LFSRs choose eight
 * rules: four that shuffle the 16 lanes within their groups, and four that mix the groups.
 */
final class Shuffle {
  static final int LANES = 16;

  /** An 8-bit LFSR comes round after this many cycles, so all shuffles are worked out once. */
  private static final int PERIOD = 255;

  /** How far the LFSRs of each further 16 lanes are ahead. It is prime to their period. */
  private static final int PHASE_SHIFT = 37;

  private static final int GROUP = 4;
  private static final int REGISTERS = 8;

  /** x^8 + x^6 + x^5 + x^4 + 1. */
  private static final int TAPS = 0xb8;

  private static final int CHOICE_MASK = 0x1f;
  private static final int[][] RULES = permutations();

  private final int[][] targets = new int[PERIOD][];

  Shuffle(long seed) {
    int[] registers =
        new SplittableRandom(seed).ints(1, PERIOD + 1).distinct().limit(REGISTERS).toArray();
    for (int cycle = 0; cycle < PERIOD; cycle++) {
      targets[cycle] =
          apply(Arrays.stream(registers).mapToObj(Shuffle::rule).toArray(int[][]::new));
      Arrays.setAll(registers, index -> shift(registers[index]));
    }
  }

  /**
   * Where a lane's task goes in this cycle. A wider bus has a shuffle for each 16 lanes, and these
   * rotate over the sets of 16 REMUs.
   */
  int target(long cycle, int lane, int remus) {
    int phase = (int) ((cycle + (long) PHASE_SHIFT * (lane / LANES)) % PERIOD);
    return (LANES * phase + targets[phase][lane % LANES]) % remus;
  }

  static int shift(int register) {
    return (register >>> 1) ^ (-(register & 1) & TAPS);
  }

  /** Five bits choose among the 24 rules, and a choice past them counts as the first. */
  static int[] rule(int register) {
    int choice = register & CHOICE_MASK;
    return RULES[choice < RULES.length ? choice : 0];
  }

  /** Each lane's place after both phases. A rule gives the new place of each of its four. */
  static int[] apply(int[][] rules) {
    int[] places = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      int group = lane / GROUP;
      int newGroup = rules[group][lane % GROUP];
      places[lane] = GROUP * newGroup + rules[GROUP + newGroup][group];
    }
    return places;
  }

  private static int[][] permutations() {
    return IntStream.range(0, 1 << 8)
        .mapToObj(
            digits -> new int[] {digits >> 6, (digits >> 4) & 3, (digits >> 2) & 3, digits & 3})
        .filter(rule -> Arrays.stream(rule).distinct().count() == GROUP)
        .toArray(int[][]::new);
  }
}
