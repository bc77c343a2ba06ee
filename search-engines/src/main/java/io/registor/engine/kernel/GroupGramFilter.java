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

  private final byte[] groupOfByte;

  /** For each three groups, a bit for each group that may follow. */
  private final int[] followers = new int[1 << (3 * BITS)];

  private long stores;

  public GroupGramFilter(byte[] groupOfByte) {
    this.groupOfByte = groupOfByte;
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

  @Override
  public void list(byte[] bytes, int from, int length, Places places) {
    pass(bytes, from, length, places.words());
    places.addWords(from, length / Long.SIZE, 0);
  }

  private void pass(byte[] bytes, int from, int length, long[] hits) {
    byte[] groups = groupOfByte;
    int[] known = followers;
    // These let the compiler see that an index is in range.
    int lastByte = groups.length - 1;
    int lastRow = known.length - 1;
    int gram = 0;
    for (int index = from; index < from + GRAM_BYTES - 1; index++) {
      gram = gram << BITS | groups[bytes[index] & lastByte];
    }
    long latest = 0;
    for (int at = 0; at < length; at += Integer.BYTES) {
      int word = (int) Words.load(bytes, from + at + GRAM_BYTES - 1);
      int a = gram << BITS | groups[word & lastByte];
      int b = a << BITS | groups[word >>> 8 & lastByte];
      int c = b << BITS | groups[word >>> 16 & lastByte];
      int d = c << BITS | groups[word >>> 24 & lastByte];
      int passedA = known[gram & lastRow] >>> a;
      int passedB = known[a & lastRow] >>> b;
      int passedC = known[b & lastRow] >>> c;
      int passedD = known[c & lastRow] >>> d;
      int passed = (passedA & 1) + 2 * (passedB & 1) + 4 * (passedC & 1) + 8 * (passedD & 1);
      // The last of a word's sixteen stores has all its bits in place.
      latest = latest >>> Integer.BYTES | (long) passed << (Long.SIZE - Integer.BYTES);
      hits[at >>> 6] = latest;
      gram = d;
    }
  }
}
