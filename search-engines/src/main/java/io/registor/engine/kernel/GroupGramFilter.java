package io.registor.engine.kernel;

import java.util.Arrays;

/**
 * Passes the places where four bytes in a row belong to groups that some needle allows there. With
 * 32 groups every such gram has a bit of its own, so a class costs no more than a letter does. It
 * is filled by one thread, and then only read.
 */
public final class GroupGramFilter implements Filter {
  public static final int GRAM_BYTES = 4;

  private static final int BITS = 5;

  /** Needles that take more stores than this leave nothing to filter. */
  private static final long MAX_STORES = 1 << 26;

  /** For two bytes in a little-endian word, the first's group above the second's. */
  private final char[] groupsOfPair = new char[1 << 16];

  /** For each three groups, a bit for each group that may follow. */
  private final int[] followers = new int[1 << (3 * BITS)];

  private long stores;

  public GroupGramFilter(byte[] groupOfByte) {
    for (int second = 0; second < 256; second++) {
      fillRow(second << 8, groupOfByte, groupOfByte[second]);
    }
  }

  private void fillRow(int row, byte[] groupOfByte, int second) {
    for (int first = 0; first < 256; first++) {
      groupsOfPair[row + first] = (char) (groupOfByte[first] << BITS | second);
    }
  }

  /** Takes a bit for each group that is allowed at each position. */
  public void add(int first, int second, int third, int fourth) {
    if (stores > MAX_STORES) {
      return;
    }
    for (int as = first; as != 0; as &= as - 1) {
      for (int bs = second; bs != 0; bs &= bs - 1) {
        int row = (lowest(as) << BITS | lowest(bs)) << BITS;
        for (int cs = third; cs != 0; cs &= cs - 1) {
          followers[row | lowest(cs)] |= fourth;
          stores++;
        }
      }
    }
    if (stores > MAX_STORES) {
      Arrays.fill(followers, -1);
    }
  }

  private static int lowest(int groups) {
    return Integer.numberOfTrailingZeros(groups);
  }

  /** 1 if it passes this place, or else 0. */
  public int passes(byte[] bytes, int place) {
    int word = (int) Words.load(bytes, place);
    int gram = groupsOfPair[word & 0xffff] << (2 * BITS) | groupsOfPair[word >>> 16];
    return followers[gram >>> BITS] >>> gram & 1;
  }

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    pass(bytes, from, length, places.marks());
    places.addMarked(from, length);
  }

  private void pass(byte[] bytes, int from, int length, byte[] marks) {
    char[] pairs = groupsOfPair;
    int[] known = followers;
    // These let the compiler see that an index is in range.
    int lastPair = pairs.length - 1;
    int lastRow = known.length - 1;
    for (int at = 0; at < length; at++) {
      int word = (int) Words.load(bytes, from + at);
      int gram = pairs[word & lastPair] << (2 * BITS) | pairs[word >>> 16 & lastPair];
      marks[at] = (byte) (known[gram >>> BITS & lastRow] >>> gram & 1);
    }
  }
}
