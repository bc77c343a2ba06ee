package io.registor.protocol.dict;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;

/**
 * A set of strings, each read from its last byte to its first. States are numbered breadth first
 * from the root, 0, with siblings in the order of their labels. So no link need be stored, and none
 * can be wrong. Keys, the states at which a string ends, count from 1 in the same order.
 *
 * <p>Most states have one child and are no key. Only the others, the forks, are listed.
 */
public final class Trie {
  public static final int MAX_STATES = 1 << 26;
  public static final int MAX_KEY_BYTES = 1 << 20;

  /** In a shape, beside twice the number of children. */
  public static final int KEY = 1;

  /** The shape of a state that is no fork. */
  public static final int PLAIN = 2;

  private static final int MAX_SHAPE = 2 * 256 + KEY;

  private final byte[] labels;
  private final int[] forks;
  private final char[] shapes;
  private final int keyCount;
  private final int depth;

  /**
   * Keeps the arrays.
   *
   * @param labels for each state, the byte that leads to it
   * @param forks ascending
   * @param shapes for each fork
   */
  public Trie(byte[] labels, int[] forks, char[] shapes, int keyCount, int depth) {
    this.labels = labels;
    this.forks = forks;
    this.shapes = shapes;
    this.keyCount = keyCount;
    this.depth = depth;
  }

  public int stateCount() {
    return labels.length;
  }

  public int keyCount() {
    return keyCount;
  }

  /** The length of the longest key. */
  public int depth() {
    return depth;
  }

  /** Do not write to it, nor to the other arrays. */
  public byte[] labels() {
    return labels;
  }

  /** The last state is always among them. */
  public int[] forks() {
    return forks;
  }

  public char[] shapes() {
    return shapes;
  }

  /** Works out the parent of each state. */
  public int[] parents() {
    int[] parents = new int[labels.length];
    for (int state = 0, fork = 0, child = 1; child < parents.length; state++) {
      int shape = forks[fork] == state ? shapes[fork++] : PLAIN;
      for (int left = shape / 2; left > 0; left--) {
        parents[child++] = state;
      }
    }
    return parents;
  }

  void write(FieldWriter out) {
    out.block(labels);
    out.number(forks.length);
    for (int fork = 0; fork < forks.length; fork++) {
      out.number(forks[fork] - (fork == 0 ? 0 : forks[fork - 1] + 1));
      out.number(shapes[fork]);
    }
  }

  static Trie read(FieldReader in) throws InvalidProgramException {
    byte[] labels = in.raw("labels", in.count("state count", MAX_STATES));
    int[] forks = new int[in.count("fork count", labels.length)];
    char[] shapes = new char[forks.length];
    int keyCount = 0;
    for (int fork = 0, least = 0; fork < forks.length; least = forks[fork++] + 1) {
      forks[fork] = least + in.upTo("fork", labels.length - 1 - least);
      shapes[fork] = (char) in.upTo("shape", MAX_SHAPE);
      keyCount += shapes[fork] & KEY;
      if (shapes[fork] == 0 || (forks[fork] == 0 && (shapes[fork] & KEY) != 0)) {
        throw in.outOfRange("shape");
      }
    }
    if (keyCount == 0 || keyCount > DictionaryRecords.MAX_KEY) {
      throw in.outOfRange("key count");
    }
    return new Trie(labels, forks, shapes, keyCount, verifiedDepth(labels, forks, shapes));
  }

  /** Walks the levels, to see that the shapes make one tree of exactly these states. */
  private static int verifiedDepth(byte[] labels, int[] forks, char[] shapes)
      throws InvalidProgramException {
    int depth = -1;
    int state = 0;
    int nextChild = 1;
    for (int fork = 0; state < nextChild; depth++) {
      int levelEnd = nextChild;
      for (; fork < forks.length && forks[fork] < levelEnd; state = forks[fork++] + 1) {
        int firstChild = nextChild + forks[fork] - state;
        nextChild = firstChild + shapes[fork] / 2;
        require(nextChild <= labels.length, "has too few states");
        for (int child = firstChild + 1; child < nextChild; child++) {
          require((labels[child - 1] & 0xff) < (labels[child] & 0xff), "has labels out of order");
        }
      }
      nextChild += levelEnd - state;
      state = levelEnd;
      require(nextChild <= labels.length, "has too few states");
      require(depth < MAX_KEY_BYTES, "is too deep");
    }
    require(state == labels.length, "has states that nothing leads to");
    return depth;
  }

  private static void require(boolean condition, String fault) throws InvalidProgramException {
    if (!condition) {
      throw new InvalidProgramException("the program's trie " + fault);
    }
  }
}
