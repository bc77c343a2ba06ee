package io.registor.engine.events;

import java.util.List;

/** Takes matches, in the order of their last rows. */
public interface MatchListener {
  /**
   * One match.
   *
   * @param key as in {@link EventRecords}
   * @param rows empty unless the program asks for rows
   */
  void match(byte[] key, long firstRow, long lastRow, List<KeptRow> rows);
}
