package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Cuts a record of one layout into the fields of its {@link #row}. One thread uses it. */
abstract class RecordParser {
  final Row row;

  /** Holds a field that is being visited. */
  final Value spare = new Value();

  RecordParser(Layout layout) {
    this.row = new Row(layout.bindings().size(), this);
  }

  /** The parser of a layout that needs no pattern. */
  static RecordParser of(Layout layout, Records records, boolean strict) {
    return switch (layout.format()) {
      case CSV, TSV -> new DelimitedParser(layout, records);
      case SPACE -> new SpaceParser(layout);
      case CLF -> new AccessLogParser(layout, strict);
      case JSONL -> new JsonParser(layout);
      case LOGFMT -> new LogfmtParser(layout);
      case LINES -> new LineParser(layout);
      case AUTO, PATTERN -> throw new IllegalArgumentException("no parser for " + layout.format());
    };
  }

  /**
   * Announces a run of records, which will be parsed in order.
   *
   * @param all whether every one of them will be
   */
  void attach(byte[] bytes, int from, int to, boolean all) {}

  /**
   * Sets the row's fields or, given a visitor, leaves them and shows it every field.
   *
   * @param to the record's line end
   * @throws MalformedRecordException with the fault
   */
  abstract void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor)
      throws IOException;
}
