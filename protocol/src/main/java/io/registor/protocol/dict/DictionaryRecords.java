package io.registor.protocol.dict;

import io.registor.protocol.result.RecordType;

/** The results of a dictionary search. Hits come in the order of their starts, then their ends. */
public final class DictionaryRecords {
  /**
   * Places where keys start. The payload is a number, the offset to go on from plus one or 0 to go
   * on from the last such record, and then little-endian words of 32 bits. A negative word moves on
   * by its magnitude. Any other moves on by its top byte, and its low bits are the longest key that
   * starts there. Every key that is a prefix of that one is a hit too: so there can be many more
   * hits than bytes, but never more than a word for each byte.
   */
  public static final int STARTS = RecordType.FIRST_OF_KIND;

  /** For each hit: its start, less that of the hit before it in the record; its length; its key. */
  public static final int SPANS = STARTS + 1;

  /** The number of hits in the stream, once for each entry. */
  public static final int COUNT = STARTS + 2;

  /** Pairs of a key and its number of hits in the stream. */
  public static final int TALLIES = STARTS + 3;

  /** The index of the first outside token that ends after the stream, and the stream's length. */
  public static final int PAST_END = STARTS + 4;

  public static final int KEY_BITS = 24;

  /** Keys count from 1. */
  public static final int MAX_KEY = (1 << KEY_BITS) - 1;

  /** The furthest that a word with a key can move on. */
  public static final int MAX_STEP = Byte.MAX_VALUE;

  private DictionaryRecords() {}
}
