package io.registor.tools.events;

import io.registor.engine.events.KeptRow;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.rows.ByteList;
import io.registor.tools.process.Output;
import io.registor.tools.rows.CsvWriter;
import io.registor.tools.search.JsonWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes matches and counts, as CSV or as JSON Lines. */
final class EventPrinter {
  private final EventProgram program;
  private final Output out;
  private final CsvWriter csv;
  private final @Nullable JsonWriter json;
  private final ByteList key = new ByteList();
  private boolean begun;

  EventPrinter(EventProgram program, Output out, boolean json, boolean safeCsv) {
    this.program = program;
    this.out = out;
    this.csv = new CsvWriter(out, safeCsv);
    this.json = json ? new JsonWriter(out) : null;
  }

  /** A null file is one whose name is not shown. */
  void match(byte @Nullable [] file, byte[] encodedKey, long first, long last, List<KeptRow> rows) {
    key.clear();
    List<byte[]> fields = EventRecords.keyFields(program, encodedKey);
    for (int field = 0; field < fields.size(); field++) {
      if (field > 0) {
        key.add((byte) '|');
      }
      key.add(fields.get(field));
    }
    if (json != null) {
      writeJson(json, file, first, last, rows);
      return;
    }
    begin(file != null);
    if (program.mode().detail() != EventProgram.Detail.ROWS) {
      writeCells(file, first, last);
      csv.endRow();
    }
    for (KeptRow row : rows) {
      writeCells(file, first, last);
      csv.cell(row.number());
      csv.cell(row.text(), 0, row.text().length);
      csv.endRow();
    }
  }

  /** An input has ended. */
  void end(byte @Nullable [] file, long matches) {
    if (program.mode().detail() != EventProgram.Detail.COUNT) {
      begin(file != null);
    } else if (json != null) {
      beginObject(json, file).name("count").value(matches).endObject().endLine();
    } else {
      if (file != null) {
        out.write(file);
        out.write(':');
      }
      out.number(matches);
      out.write('\n');
    }
  }

  private void begin(boolean namesFiles) {
    if (!begun && json == null) {
      boolean rows = program.mode().detail() == EventProgram.Detail.ROWS;
      out.line((namesFiles ? "file," : "") + "key,first_row,last_row" + (rows ? ",row,text" : ""));
    }
    begun = true;
  }

  private void writeCells(byte @Nullable [] file, long first, long last) {
    if (file != null) {
      csv.cell(file, 0, file.length);
    }
    csv.cell(key.array(), 0, key.size());
    csv.cell(first);
    csv.cell(last);
  }

  private void writeJson(
      JsonWriter json, byte @Nullable [] file, long first, long last, List<KeptRow> rows) {
    beginObject(json, file).name("key").text(key.array(), 0, key.size());
    json.name("first_row").value(first).name("last_row").value(last);
    if (program.mode().detail() == EventProgram.Detail.ROWS) {
      json.name("rows").beginArray();
      for (KeptRow row : rows) {
        json.beginObject()
            .name("row")
            .value(row.number())
            .name("text")
            .text(row.text(), 0, row.text().length)
            .endObject();
      }
      json.endArray();
    }
    json.endObject().endLine();
  }

  private static JsonWriter beginObject(JsonWriter json, byte @Nullable [] file) {
    json.beginObject();
    return file == null ? json : json.name("file").text(file, 0, file.length);
  }
}
