package io.registor.engine.finder;

import io.registor.engine.kernel.Probe;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Needles in flat arrays, for comparing them with text. */
final class NeedleTable {
  /** Four words for each set. The first 256 sets are the single bytes. */
  private final long[] members;

  /** For each position of each needle, the index of its set. */
  private final int[] positions;

  private final int[] starts;
  private final List<ByteSet> widerSets = new ArrayList<>();
  private final int minLength;
  private final int maxLength;

  NeedleTable(List<Needle> needles) {
    starts = new int[needles.size() + 1];
    int shortest = Integer.MAX_VALUE;
    int longest = 0;
    for (int needle = 0; needle < needles.size(); needle++) {
      int length = needles.get(needle).length();
      starts[needle + 1] = starts[needle] + length;
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
    }
    minLength = shortest;
    maxLength = longest;
    positions = new int[starts[needles.size()]];
    Map<ByteSet, Integer> indexes = new HashMap<>();
    for (int needle = 0; needle < needles.size(); needle++) {
      addPositions(needles.get(needle), starts[needle], indexes);
    }
    members = new long[4 * (256 + widerSets.size())];
    for (int index = 0; index < members.length / 4; index++) {
      ByteSet set = set(index);
      members[4 * index] = set.word0();
      members[4 * index + 1] = set.word1();
      members[4 * index + 2] = set.word2();
      members[4 * index + 3] = set.word3();
    }
  }

  private void addPositions(Needle needle, int start, Map<ByteSet, Integer> indexes) {
    for (int offset = 0; offset < needle.length(); offset++) {
      ByteSet set = needle.at(offset);
      if (set.size() == 1) {
        positions[start + offset] = set.next(0);
        continue;
      }
      Integer known = indexes.putIfAbsent(set, 256 + widerSets.size());
      positions[start + offset] = known != null ? known : 256 + widerSets.size();
      if (known == null) {
        widerSets.add(set);
      }
    }
  }

  ByteSet set(int index) {
    return index < 256 ? ByteSet.of(index) : widerSets.get(index - 256);
  }

  int size() {
    return starts.length - 1;
  }

  int length(int needle) {
    return starts[needle + 1] - starts[needle];
  }

  /** The index of the set at a position of a needle. */
  int setAt(int needle, int offset) {
    return positions[starts[needle] + offset];
  }

  /** For each set, the positions that have it. */
  int[] setUses() {
    int[] uses = new int[256 + widerSets.size()];
    for (int set : positions) {
      uses[set]++;
    }
    return uses;
  }

  int minLength() {
    return minLength;
  }

  int maxLength() {
    return maxLength;
  }

  /** The bits on which the choices agree, at each of the first positions of every needle. */
  int sharedBits(int length) {
    int[] masks = new int[widerSets.size()];
    for (int index = 0; index < masks.length; index++) {
      masks[index] = Probe.of(0, widerSets.get(index)).mask();
    }
    int shared = 0xff;
    for (int needle = 0; needle < size() && masks.length > 0; needle++) {
      for (int position = starts[needle]; position < starts[needle] + length; position++) {
        shared &= positions[position] < 256 ? 0xff : masks[positions[position] - 256];
      }
    }
    return shared;
  }

  /** Writes bytes that the needle's first positions take. */
  void copyExample(int needle, int length, byte[] target) {
    for (int offset = 0; offset < length; offset++) {
      int index = positions[starts[needle] + offset];
      target[offset] = (byte) (index < 256 ? index : set(index).next(0));
    }
  }

  /** Whether the needle lies at {@code index}, given that its first {@code known} bytes do. */
  boolean occursAt(int needle, int known, byte[] bytes, int index, int end) {
    int start = starts[needle];
    int length = starts[needle + 1] - start;
    int offset = known;
    while (offset < length && takes(positions[start + offset], bytes[index + offset] & 0xff)) {
      offset++;
    }
    return offset >= length && length <= end - index;
  }

  private boolean takes(int set, int value) {
    return (members[4 * set + (value >>> 6)] >>> value & 1) != 0;
  }
}
