package io.registor.engine.events;

import java.util.List;

/**
 * One key's partial matches, in the form in which they change hands.
 *
 * @param partials the latest start first
 * @param whole with a window, the time of the key's last row, as is {@code fraction}
 * @param rows if rows are wanted, those from the earliest start on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record KeyState(byte[] key, List<Partial> partials, long whole, long fraction, List<KeptRow> rows) {
  /** A position that is filled, and the row at which that began, with its time. */
  record Partial(int position, long firstRow, long whole, long fraction) {}
}
