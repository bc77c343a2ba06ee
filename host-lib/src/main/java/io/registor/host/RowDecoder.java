package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.host.internal.query.Answer;
import io.registor.host.internal.query.Headings;
import io.registor.host.internal.query.Inbox;
import io.registor.host.internal.query.QueryRun;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.RowRecords;
import io.registor.query.sql.QueryPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a query's records into {@link Row}s. */
final class RowDecoder implements ResultDecoder<Row>, Answer {
  private final QueryRun run;
  private final ArrayDeque<Row> ready = new ArrayDeque<>();
  private List<String> columns = List.of();
  private @Nullable Results<?> search;

  /** Of the input that has begun and not ended. */
  private @Nullable Inbox inbox;

  private long skippedRows;
  private boolean several;
  private boolean finished;

  RowDecoder(QueryPlan plan) {
    this.run = new QueryRun(plan, this);
  }

  @Override
  public void start(Results<?> results) {
    search = results;
  }

  @Override
  public void expectSeveralInputs() {
    several = true;
  }

  @Override
  public void open(@Nullable Path file) {
    noteFailure();
    inbox = run.open((file == null ? "-" : file.toString()).getBytes(UTF_8), several, file == null);
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    Inbox current = requireNonNull(inbox);
    current.record(type, payload);
    if (type == RowRecords.SUMMARY && current.notes().skippedRows() > 0) {
      skippedRows += current.notes().skippedRows();
      requireNonNull(search).count("skipped_rows", skippedRows);
    }
  }

  @Override
  public void close() {
    inbox = null;
  }

  @Override
  public void finish() throws IOException {
    if (!run.isSatisfied()) {
      noteFailure();
    }
    try {
      run.finish();
    } catch (IOException unknownField) {
      throw new DriveException(String.valueOf(unknownField.getMessage()), unknownField);
    }
    finished = true;
  }

  private void noteFailure() {
    if (inbox != null) {
      run.fail(inbox);
    }
  }

  @Override
  public @Nullable Row poll() throws IOException {
    while (finished && ready.isEmpty() && run.drain()) {}
    return ready.poll();
  }

  @Override
  public boolean isSatisfied() {
    return run.isSatisfied();
  }

  @Override
  public void row(Headings headings, Value[] values, int count) {
    if (!columns.equals(headings.names().subList(0, count))) {
      columns = List.copyOf(headings.names().subList(0, count));
    }
    List<@Nullable String> texts = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      texts.add(values[index].isNull() ? null : values[index].toString());
    }
    ready.add(new Row(columns, Collections.unmodifiableList(texts)));
  }
}
