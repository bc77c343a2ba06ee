package io.registor.engine.finder;

import static io.registor.engine.finder.ByteGroups.BITS;
import static io.registor.engine.finder.ByteGroups.COUNT;

import io.registor.engine.automata.IntList;
import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.GroupGramFilter;
import io.registor.engine.kernel.KernelSet;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The needles of many patterns, which may be full of classes, and whose each one is.
 *
 * <p>A needle is found by its rarest four positions, so a place that is reported lies inside the
 * needle. Where the filter passes a place, eight positions from there are tested for 64 needles at
 * once. The needles are sorted, so that few such words can start with any two bytes.
 */
public final class SharedNeedles extends NeedleSet {
  private static final int GRAM = GroupGramFilter.GRAM_BYTES;
  private static final int WINDOW = 8;
  private static final int WORD_TABLE = WINDOW * COUNT;
  private static final int WORD_NANOS = 2;

  private final ByteGroups groups;
  private final byte[] groupOfByte;
  private final GroupGramFilter filter;
  private final Filter firstStage;
  private final int[] owners;
  private final int[] offsets;
  private final int[] maxOffsets;

  /** The needle of each bit. */
  private final int[] sorted;

  /** For each word, position of the window and group, the needles that allow it. */
  private final long[] allowed;

  // For each pair of groups, the words that have a needle whose window starts so.
  private final int[] pairStarts = new int[COUNT * COUNT + 1];
  private final int[] pairWords;

  /** Nothing if no plan has a needle. */
  public static @Nullable SharedNeedles ofPlans(List<FinderPlan> plans) {
    List<Needle> needles = new ArrayList<>();
    for (FinderPlan plan : plans) {
      needles.addAll(plan.needles());
    }
    return needles.isEmpty() ? null : new SharedNeedles(needles, plans);
  }

  private SharedNeedles(List<Needle> needles, List<FinderPlan> plans) {
    super(needles);
    groups = new ByteGroups(table());
    groupOfByte = groups.groupOfByte();
    filter = new GroupGramFilter(groupOfByte);
    owners = new int[needles.size()];
    offsets = new int[needles.size()];
    maxOffsets = new int[plans.size()];
    long[] keys = new long[needles.size()];
    for (int plan = 0, needle = 0; plan < plans.size(); plan++) {
      for (int left = plans.get(plan).needles().size(); left > 0; left--, needle++) {
        keys[needle] = (long) enter(needle, plan) << Integer.SIZE | needle;
      }
    }
    firstStage = SievedGrams.inFrontOf(filter, table(), offsets);
    Arrays.sort(keys);
    sorted = new int[keys.length];
    int words = Math.ceilDiv(keys.length, Long.SIZE);
    allowed = new long[words * WORD_TABLE];
    int[] seconds = new int[words * COUNT];
    for (int bit = 0; bit < keys.length; bit++) {
      sorted[bit] = (int) keys[bit];
      allow(bit, seconds);
    }
    pairWords = listWords(seconds, words);
  }

  /** Picks the needle's window and tells the filter. Returns what the needle is sorted by. */
  private int enter(int needle, int plan) {
    double least = Double.MAX_VALUE;
    for (int offset = 0; offset <= Math.max(0, table().length(needle) - GRAM); offset++) {
      // The sieve sees a fifth position too, which should be there, and be no wide class.
      double share = Math.sqrt(shareAt(needle, offset + GRAM));
      for (int at = offset; at < offset + GRAM; at++) {
        share *= shareAt(needle, at);
      }
      offsets[needle] = share < least ? offset : offsets[needle];
      least = Math.min(least, share);
    }
    owners[needle] = plan;
    maxOffsets[plan] = Math.max(maxOffsets[plan], offsets[needle]);
    filter.add(groupsAt(needle, 0), groupsAt(needle, 1), groupsAt(needle, 2), groupsAt(needle, 3));
    int key = 0;
    for (int position = 0; position < GRAM; position++) {
      key = key << (BITS + 1) | Integer.numberOfLeadingZeros(groupsAt(needle, position));
    }
    return key;
  }

  private double shareAt(int needle, int at) {
    return at < table().length(needle) ? groups.share(table().setAt(needle, at)) : 1;
  }

  /** The groups at a position of the needle's window: all, past the needle's end. */
  private int groupsAt(int needle, int position) {
    int at = offsets[needle] + position;
    return at < table().length(needle) ? groups.groups(table().setAt(needle, at)) : -1;
  }

  /** {@code seconds} gathers, for each word and first group, the groups that may follow. */
  private void allow(int bit, int[] seconds) {
    int word = bit / Long.SIZE;
    for (int position = 0; position < WINDOW; position++) {
      for (int rest = groupsAt(sorted[bit], position); rest != 0; rest &= rest - 1) {
        int group = Integer.numberOfTrailingZeros(rest);
        allowed[word * WORD_TABLE + position * COUNT + group] |= 1L << bit;
        if (position == 0) {
          seconds[word * COUNT + group] |= groupsAt(sorted[bit], 1);
        }
      }
    }
  }

  private int[] listWords(int[] seconds, int words) {
    IntList listed = new IntList();
    for (int pair = 0; pair < COUNT * COUNT; pair++) {
      for (int word = 0; word < words; word++) {
        if ((seconds[word * COUNT + pair / COUNT] >>> pair & 1) != 0) {
          listed.add(word);
        }
      }
      pairStarts[pair + 1] = listed.size();
    }
    return listed.toArray();
  }

  /** How far into one of a plan's needles a place may lie. */
  public int maxOffset(int plan) {
    return maxOffsets[plan];
  }

  /**
   * Appends the plan of each needle that has this place and is over by {@code end}; or the
   * complement of the plan, if the needle would start before the array does and so is in doubt.
   */
  public void list(byte[] bytes, int index, int end, IntList plans) {
    find(bytes, index, end, plans);
  }

  @Override
  boolean occursAt(byte[] bytes, int index, int end) {
    return find(bytes, index, end, null);
  }

  /** Without a list, returns at the first. */
  private boolean find(byte[] bytes, int index, int end, @Nullable IntList plans) {
    int a = group(bytes, index, 0);
    int b = group(bytes, index, 1);
    int c = group(bytes, index, 2);
    int d = group(bytes, index, 3);
    int pair = (a << BITS) + b - COUNT;
    for (int entry = pairStarts[pair]; entry < pairStarts[pair + 1]; entry++) {
      int row = pairWords[entry] * WORD_TABLE;
      long alive = allowed[row + a] & allowed[row + b] & allowed[row + c] & allowed[row + d];
      if (alive != 0 && check(pairWords[entry], alive, bytes, index, end, plans) && plans == null) {
        return true;
      }
    }
    return false;
  }

  private boolean check(
      int word, long passed, byte[] bytes, int index, int end, @Nullable IntList plans) {
    long alive = passed;
    for (int position = GRAM; position < WINDOW; position++) {
      alive &= allowed[word * WORD_TABLE + group(bytes, index, position)];
    }
    boolean found = false;
    for (; alive != 0; alive &= alive - 1) {
      int needle = sorted[word * Long.SIZE + Long.numberOfTrailingZeros(alive)];
      int start = index - offsets[needle];
      if (start < 0 || table().occursAt(needle, 0, bytes, start, end)) {
        found = true;
        if (plans != null) {
          plans.add(start < 0 ? ~owners[needle] : owners[needle]);
        }
      }
    }
    return found;
  }

  /** Where a word's table has the byte at this position of the window. */
  private int group(byte[] bytes, int index, int position) {
    return position * COUNT + groupOfByte[bytes[index + position] & 0xff];
  }

  @Override
  Filters filters(KernelSet kernels) {
    return new Filters(firstStage);
  }

  @Override
  int checkNanos() {
    return Filter.CHECK_NANOS + WORD_NANOS * pairWords.length / (COUNT * COUNT);
  }
}
