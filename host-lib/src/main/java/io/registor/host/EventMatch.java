package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.events.KeptRow;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A row that ends a match of an event rule, with the latest start of such a match. Immutable. */
public final class EventMatch {
  private final @Nullable Path file;
  private final EventProgram program;
  private final byte[] key;
  private final long firstRow;
  private final long lastRow;
  private final List<KeptRow> rows;

  EventMatch(
      @Nullable Path file,
      EventProgram program,
      byte[] key,
      long firstRow,
      long lastRow,
      List<KeptRow> rows) {
    this.file = file;
    this.program = program;
    this.key = key;
    this.firstRow = firstRow;
    this.lastRow = lastRow;
    this.rows = rows;
  }

  /** The file that holds the last row, or null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /** The key's fields joined with {@code |}; empty without {@code PARTITION}. */
  public String key() {
    return String.join("|", keyFields());
  }

  /** A value for each field of {@code PARTITION}. */
  public List<String> keyFields() {
    return EventRecords.keyFields(program, key).stream()
        .map(field -> new String(field, UTF_8))
        .toList();
  }

  /** Among the data rows, from 1. */
  public long firstRow() {
    return firstRow;
  }

  public long lastRow() {
    return lastRow;
  }

  /** The text of the match's rows by their numbers; empty without {@link EventOptions#withRows}. */
  public SortedMap<Long, String> rows() {
    SortedMap<Long, String> texts = new TreeMap<>();
    rows.forEach(row -> texts.put(row.number(), new String(row.text(), UTF_8)));
    return Collections.unmodifiableSortedMap(texts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EventMatch match
        && Objects.equals(file, match.file)
        && firstRow == match.firstRow
        && lastRow == match.lastRow
        && keyFields().equals(match.keyFields())
        && rows().equals(match.rows());
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, firstRow, lastRow);
  }

  @Override
  public String toString() {
    return (file == null ? "" : file + ":") + key() + ":" + firstRow + "-" + lastRow;
  }
}
