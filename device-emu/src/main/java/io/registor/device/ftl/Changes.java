package io.registor.device.ftl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Records that were changed since the last commit, over those that are stored. So the store always
 * holds the state of one moment, and one that is not writable can still be built upon.
 */
final class Changes {
  private static final int ENTRY_OVERHEAD_BYTES = 80;

  private final Records records;
  private final Map<Long, byte[]> changed = new HashMap<>();
  private boolean cleared;
  private long heldBytes;

  Changes(Records records) {
    this.records = records;
  }

  byte[] get(long key) {
    byte[] record = changed.get(key);
    try {
      return record != null ? record : (cleared ? Records.NONE : records).read(key);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void put(long key, byte[] record) {
    byte[] old = changed.put(key, record);
    heldBytes += record.length + (old == null ? ENTRY_OVERHEAD_BYTES : -old.length);
  }

  void clear() {
    changed.clear();
    heldBytes = 0;
    cleared = true;
  }

  boolean canCommit() {
    return records.isWritable();
  }

  long heldBytes() {
    return heldBytes;
  }

  void commit() throws IOException {
    records.write(changed, cleared);
    changed.clear();
    heldBytes = 0;
    cleared = false;
  }
}
