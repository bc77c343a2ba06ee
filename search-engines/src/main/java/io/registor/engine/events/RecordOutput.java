package io.registor.engine.events;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.result.RecordWriter;
import java.util.List;

/** Writes an event search's records, as {@link EventRecords} describes them. */
final class RecordOutput implements MatchListener {
  private static final int PART_BYTES = 64 << 10;

  final RecordWriter out;
  private final boolean timed;

  RecordOutput(EventProgram program, RecordWriter out) {
    this.out = out;
    this.timed = program.window() != null;
  }

  @Override
  public void match(byte[] key, long firstRow, long lastRow, List<KeptRow> rows) {
    rows(rows);
    out.begin(EventRecords.MATCH).number(lastRow).number(lastRow - firstRow);
    endWith(key);
  }

  void key(KeyState state) {
    rows(state.rows());
    for (KeyState.Partial partial : state.partials()) {
      out.begin(EventRecords.PARTIAL).number(partial.position()).number(partial.firstRow());
      time(partial.whole(), partial.fraction());
      out.end();
    }
    out.begin(EventRecords.KEY);
    time(state.whole(), state.fraction());
    endWith(state.key());
  }

  void passed(Events events, int index, long row) {
    if (events.texts.length > 0) {
      row(row, events.texts[index]);
    }
    out.begin(EventRecords.PASSED).number(row);
    for (int word = 0; word < events.truthWords; word++) {
      out.number(events.truths[index * events.truthWords + word]);
    }
    if (timed) {
      time(events.whole(index), events.fraction(index));
    }
    endWith(events.key(index));
  }

  private void rows(List<KeptRow> rows) {
    for (int index = 0; index < rows.size(); index++) {
      row(rows.get(index).number(), rows.get(index).text());
    }
  }

  private void row(long number, byte[] text) {
    int from = 0;
    for (; text.length - from > PART_BYTES; from += PART_BYTES) {
      out.begin(EventRecords.ROW_PART).bytes(text, from, PART_BYTES).end();
    }
    out.begin(EventRecords.ROW).number(number).bytes(text, from, text.length - from).end();
  }

  private void time(long whole, long fraction) {
    if (timed) {
      out.number(whole).number(fraction);
    }
  }

  private void endWith(byte[] key) {
    out.bytes(key, 0, key.length).end();
  }
}
