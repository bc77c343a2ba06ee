package io.registor.host.internal.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Trie;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.Prefixes;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Turns records into batches of hits. One thread uses it.
 *
 * <p>There may be several hits for each byte of text, so a hit is one {@code long}: its place in
 * the batch, its length and its entry. The first time that a key comes, the hits that it implies
 * are written down, side by side with those of the other keys that this text uses. From then on a
 * few are copied whatever their number, so that no branch depends on it.
 */
public final class HitReader {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int LENGTH_SHIFT = DictionaryRecords.KEY_BITS;
  private static final int LENGTH_MASK = 2 * Trie.MAX_KEY_BYTES - 1;
  private static final int PLACE_SHIFT = LENGTH_SHIFT + Integer.bitCount(LENGTH_MASK);

  /** So many words move on by less than a place can hold, and their hits stay in the cache. */
  private static final int BATCH_WORDS = 512;

  private static final int COPIED = 4;
  private static final int COUNT_BITS = 5;
  private static final int MANY = (1 << COUNT_BITS) - 1;
  private static final int MAX_IMPLIED = 1 << 22;

  private final HostDictionary dictionary;
  private final PayloadReader spans = new PayloadReader();

  /** For each key that has come, where its hits are in {@link #implied}, above their number. */
  private int[] blocks = new int[0];

  private long[] implied = new long[BATCH_WORDS];
  private int impliedSize;
  private long[] hits = new long[BATCH_WORDS * MANY];
  private byte[] words = new byte[0];
  private int next;
  private int end;
  private long position;
  private long base;
  private long extraLength;

  public HitReader(HostDictionary dictionary) {
    this.dictionary = dictionary;
  }

  /** Takes a record, whose bytes must last until {@link #nextBatch} has given 0. */
  public void accept(int type, PayloadReader payload) throws IOException {
    int to = payload.position() + payload.remaining();
    end = 0;
    spans.wrap(payload.bytes(), to, to);
    if (type == DictionaryRecords.SPANS) {
      spans.wrap(payload.bytes(), payload.position(), to);
      base = 0;
    } else if (type == DictionaryRecords.STARTS) {
      long restart = payload.number();
      if (payload.remaining() % Integer.BYTES != 0) {
        throw new MalformedResultException("a word is cut short");
      }
      position = restart == 0 ? position : restart - 1;
      words = payload.bytes();
      next = payload.position();
      end = to;
    } else {
      throw dictionary.unexpected(type, payload);
    }
  }

  /** Moves to the record's next hits and returns their number, which is 0 at its end. */
  public int nextBatch() throws MalformedResultException {
    int count = 0;
    while (count == 0 && next < end) {
      int word = (int) INTS.get(words, next);
      if (word < 0) {
        position -= word;
        next += Integer.BYTES;
        continue;
      }
      base = position;
      extraLength = 0;
      count = expand();
      if (count == 0) {
        count =
            learn(
                dictionary.checkKey(word & DictionaryRecords.MAX_KEY),
                word >>> DictionaryRecords.KEY_BITS);
      }
    }
    while (count == 0 && spans.remaining() > 0) {
      base += spans.number();
      extraLength = spans.number();
      count = addHolders(dictionary.checkKey(spans.number()), 0, 0);
    }
    return count;
  }

  public long start(int hit) {
    return base + (hits[hit] >>> PLACE_SHIFT);
  }

  public long end(int hit) {
    return start(hit) + extraLength + ((hits[hit] >>> LENGTH_SHIFT) & LENGTH_MASK);
  }

  public int entry(int hit) {
    return (int) hits[hit] & DictionaryRecords.MAX_KEY;
  }

  /** Expands words, up to one that is new or only moves on. */
  private int expand() {
    int stop = Math.min(end, next + BATCH_WORDS * Integer.BYTES);
    int count = pass(stop, 0);
    while (next < stop) {
      int word = (int) INTS.get(words, next);
      int block = block(blocks, word);
      if (block == 0) {
        break;
      }
      next += Integer.BYTES;
      position += word >>> DictionaryRecords.KEY_BITS;
      for (int hit = 0; hit < (block & MANY); hit++) {
        hits[count++] = implied[(block >>> COUNT_BITS) + hit] + ((position - base) << PLACE_SHIFT);
      }
      count = pass(stop, count);
    }
    return count;
  }

  /** Goes on for as long as a word has few hits, and returns the batch's size. */
  private int pass(int stop, int hitsSoFar) {
    byte[] source = words;
    int[] known = blocks;
    long[] from = implied;
    long[] to = hits;
    int at = next;
    int count = hitsSoFar;
    long place = (position - base) << PLACE_SHIFT;
    for (; at < stop; at += Integer.BYTES) {
      int word = (int) INTS.get(source, at);
      int block = block(known, word);
      if (((block - 1) & MANY) >= COPIED) {
        break;
      }
      place += (long) (word >>> DictionaryRecords.KEY_BITS) << PLACE_SHIFT;
      int first = block >>> COUNT_BITS;
      to[count] = from[first] + place;
      to[count + 1] = from[first + 1] + place;
      to[count + 2] = from[first + 2] + place;
      to[count + 3] = from[first + 3] + place;
      count += block & MANY;
    }
    next = at;
    position = base + (place >>> PLACE_SHIFT);
    return count;
  }

  private static int block(int[] known, int word) {
    int key = word & (Integer.MIN_VALUE | DictionaryRecords.MAX_KEY);
    return key >= 0 && key < known.length ? known[key] : 0;
  }

  /** Expands a word from the dictionary, and keeps the result unless it is long. */
  private int learn(int key, int step) throws MalformedResultException {
    Prefixes prefixes = dictionary.prefixes();
    int count = 0;
    for (int prefix = key; prefix != 0; prefix = prefixes.shorter()[prefix]) {
      count += dictionary.firstHolder(prefix + 1) - dictionary.firstHolder(prefix);
    }
    for (int prefix = key, at = count; prefix != 0; prefix = prefixes.shorter()[prefix]) {
      at -= dictionary.firstHolder(prefix + 1) - dictionary.firstHolder(prefix);
      addHolders(prefix, prefixes.lengths()[prefix], at);
    }
    if (count <= MANY && impliedSize < MAX_IMPLIED) {
      blocks = blocks.length > 0 ? blocks : new int[prefixes.lengths().length];
      if (impliedSize + MANY > implied.length) {
        implied = Arrays.copyOf(implied, 2 * implied.length);
      }
      System.arraycopy(hits, 0, implied, impliedSize, count);
      blocks[key] = count == 0 ? 0 : impliedSize << COUNT_BITS | count;
      impliedSize += count;
    }
    next += Integer.BYTES;
    position += step;
    base = position;
    return count;
  }

  /** Writes a hit for each of the key's entries, and returns their number. */
  private int addHolders(int key, long length, int at) {
    int first = dictionary.firstHolder(key);
    int count = dictionary.firstHolder(key + 1) - first;
    if (at + count > hits.length) {
      hits = Arrays.copyOf(hits, at + count);
    }
    for (int index = 0; index < count; index++) {
      hits[at + index] = length << LENGTH_SHIFT | dictionary.holder(first + index);
    }
    return count;
  }
}
