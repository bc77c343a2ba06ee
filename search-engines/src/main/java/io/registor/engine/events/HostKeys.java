package io.registor.engine.events;

import java.util.BitSet;

/**
 * The drive's note of the keys that it has left to the host: a bit for each of some hashes. Other
 * keys may share a bit, and then the host gets their rows too, which changes no answer. The hash
 * has no seed, so that what crosses the link is the same in every run.
 */
final class HostKeys {
  private static final int HASH_BITS = 22;

  private final BitSet hashes = new BitSet(0);

  boolean isEmpty() {
    return hashes.isEmpty();
  }

  void add(byte[] key) {
    hashes.set(hash(key));
  }

  boolean mayHave(Events events, int index) {
    return !hashes.isEmpty() && hashes.get(hash(events.key(index)));
  }

  private static int hash(byte[] key) {
    long hash = 0;
    for (byte next : key) {
      hash = (hash + (next & 0xff) + 1) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return (int) (hash >>> (Long.SIZE - HASH_BITS));
  }
}
