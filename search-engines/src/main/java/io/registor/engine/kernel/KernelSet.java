package io.registor.engine.kernel;

import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;

/** The kernels in one of their two forms. Both forms lead to the same answers. */
public interface KernelSet {
  /** The most needles that {@link #buckets} takes. */
  int MAX_BUCKETED_NEEDLES = 64;

  /** The longest run that {@link #run} takes. */
  int MAX_RUN_BYTES = 31;

  /** Passes the places where one of the groups holds. */
  Filter probes(List<Probes> groups);

  /** Passes the places where one of the needles may start. */
  Filter buckets(List<Needle> needles);

  /** Passes the places where {@code length} members of the set may stand in a row. */
  Filter run(ByteSet set, int length);

  /** Roughly what one pass of {@link #buckets} costs. */
  double bucketNanosPerByte();

  /** The array must go on for eight bytes after the range. */
  int count(byte[] bytes, int from, int to, int value);

  /** The array must go on for eight bytes after the range. */
  boolean contains(byte[] bytes, int from, int to, int value);

  /** The first index of {@code value}, or {@code to}. The array must go on for 64 bytes more. */
  int indexOf(byte[] bytes, int from, int to, int value);

  /**
   * Sets the words of {@code mask} from {@code firstWord} up to {@code endWord}. Bit b of word w
   * says whether the byte at {@code base + 64 * w + b} is {@code value}.
   */
  void mask(byte[] bytes, int base, int value, long[] mask, int firstWord, int endWord);
}
