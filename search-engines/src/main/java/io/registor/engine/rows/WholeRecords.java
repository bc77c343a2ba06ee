package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;

/** For a source whose pieces must each hold whole records, as datagrams must. */
public final class WholeRecords {
  private WholeRecords() {}

  /** Whether lines that start with a record end within a quoted field. */
  public static boolean endInsideQuotes(Layout layout, byte[] bytes, int length) {
    return layout.quoted() && new Quoting(layout).walk(bytes, 0, length, false, null);
  }
}
