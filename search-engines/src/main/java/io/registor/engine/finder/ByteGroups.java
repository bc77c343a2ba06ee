package io.registor.engine.finder;

import io.registor.protocol.regex.ByteFrequency;
import io.registor.protocol.regex.ByteSet;
import java.util.Arrays;

/**
 * Sorts the bytes into 32 groups, so that any set of them is one word of bits. Bytes that no needle
 * tells apart share a group. If that leaves too many, they are dealt out by how common they are.
 */
final class ByteGroups {
  static final int BITS = 5;
  static final int COUNT = 1 << BITS;

  /** A larger set says little about the text that it is looked for in. */
  private static final int MAX_TELLING_SET = 32;

  /** {@link ByteFrequency} rates these as in a text that has little else. */
  private static final double OUTSIDE_ASCII = 0.05;

  private final byte[] groupOfByte = new byte[256];
  private final int[] groupsOfSet;
  private final double[] shareOfSet;

  ByteGroups(NeedleTable table) {
    int[] uses = table.setUses();
    double[] shares = shares(table, uses);
    double[] shareOfGroup = deal(kinds(table, uses), shares);
    groupsOfSet = new int[uses.length];
    shareOfSet = new double[uses.length];
    for (int index = 0; index < uses.length; index++) {
      ByteSet set = table.set(index);
      for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
        int group = groupOfByte[value];
        shareOfSet[index] += (groupsOfSet[index] >>> group & 1) == 0 ? shareOfGroup[group] : 0;
        groupsOfSet[index] |= 1 << group;
      }
    }
  }

  /** Do not write to it. */
  byte[] groupOfByte() {
    return groupOfByte;
  }

  /** A bit for each group that has a member of the table's set. */
  int groups(int set) {
    return groupsOfSet[set];
  }

  /** The chance that a byte of text is in one of those. */
  double share(int set) {
    return shareOfSet[set];
  }

  /** The text is taken to be half like most texts, and half like the needles. */
  private static double[] shares(NeedleTable table, int[] uses) {
    double[] shares = new double[256];
    double total = Double.MIN_NORMAL;
    for (int index = 0; index < uses.length; index++) {
      ByteSet set = table.set(index);
      if (set.size() <= MAX_TELLING_SET) {
        total += uses[index];
        for (int value = set.next(0); value >= 0; value = set.next(value + 1)) {
          shares[value] += (double) uses[index] / set.size();
        }
      }
    }
    for (int value = 0; value < 256; value++) {
      double usual = ByteFrequency.of(value) * (value < 0x80 ? 1 : OUTSIDE_ASCII);
      shares[value] = (shares[value] / total + usual) / 2;
    }
    return shares;
  }

  /** For each byte, the least one that is in just the same sets. */
  private static int[] kinds(NeedleTable table, int[] uses) {
    int[] kinds = new int[256];
    int[] parted = new int[2 * kinds.length];
    for (int index = 0; index < uses.length; index++) {
      if (uses[index] > 0) {
        ByteSet set = table.set(index);
        Arrays.fill(parted, -1);
        for (int value = 0; value < 256; value++) {
          int side = 2 * kinds[value] + (set.contains(value) ? 1 : 0);
          parted[side] = parted[side] < 0 ? value : parted[side];
          kinds[value] = parted[side];
        }
      }
    }
    return kinds;
  }

  /** Each kind in turn, the commonest first, joins the rarest group. Returns the groups' shares. */
  private double[] deal(int[] kinds, double[] shares) {
    double[] left = new double[256];
    for (int value = 0; value < 256; value++) {
      left[kinds[value]] += shares[value];
    }
    double[] dealt = new double[COUNT];
    for (int kind = extreme(left, 1); left[kind] > 0; kind = extreme(left, 1)) {
      int group = extreme(dealt, -1);
      dealt[group] += left[kind];
      left[kind] = 0;
      groupOfByte[kind] = (byte) group;
    }
    for (int value = 0; value < 256; value++) {
      groupOfByte[value] = groupOfByte[kinds[value]];
    }
    return dealt;
  }

  private static int extreme(double[] values, int sign) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      best = sign * values[index] > sign * values[best] ? index : best;
    }
    return best;
  }
}
