package io.registor.spark.rows;

import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Framing;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.Probe;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import io.registor.spark.read.Job;
import io.registor.spark.read.OutputColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a query over each split. */
final class QueryJob implements Job {
  private static final long serialVersionUID = 1L;

  private final byte[] image;
  private final OutputColumn[] outputs;
  private final @Nullable Borders borders;
  private final ExpectedHeader header;
  private transient @Nullable QueryProgram decoded;

  QueryJob(QueryProgram program, List<OutputColumn> outputs, RowShape shape) {
    this.image = program.toImage().bytes();
    this.outputs = outputs.toArray(OutputColumn[]::new);
    this.borders = shape.borders();
    this.header = shape.header();
  }

  private QueryProgram query() {
    try {
      if (decoded == null) {
        decoded = QueryProgram.fromImage(ProgramImage.parse(image));
      }
      return decoded;
    } catch (InvalidProgramException e) {
      throw new IllegalArgumentException(
          "the scan is beyond the drive's limits: " + e.getMessage(), e);
    }
  }

  @Override
  public List<OutputColumn> outputs() {
    return List.of(outputs);
  }

  @Override
  public @Nullable Borders borders() {
    return borders;
  }

  @Override
  public boolean lendsCells() {
    return !query().grouped();
  }

  @Override
  public long limit() {
    return query().limit();
  }

  @Override
  public ProgramImage program(DriveLink link, Split first) throws IOException {
    QueryProgram query = query();
    RowInput input = query.input();
    Framing framing = input.framing();
    if (framing == null || first.from() == 0) {
      return query.toImage();
    }
    // A later part has no header, and starts with the line end before it.
    List<Column> columns = new ArrayList<>(input.columns());
    if (columns.stream().anyMatch(Column::isNamed)) {
      Layout head = Probe.layout(link, first.between(0, first.to()), input, 0);
      for (int slot = 0; slot < columns.size(); slot++) {
        columns.set(slot, new Column(columns.get(slot).name(), head.column(slot) + 1));
      }
    }
    RowInput later =
        new RowInput(
            input.options().withHeader(RowOptions.Header.ABSENT),
            columns,
            new Framing(framing.layout(), 1));
    return new QueryProgram(
            later,
            query.where(),
            query.grouped(),
            query.values(),
            false,
            query.aggregates(),
            query.limit(),
            null)
        .toImage();
  }

  @Override
  public Decoder decoder(Results<Split> search) {
    return query().grouped()
        ? new GroupDecoder(query(), header, search.tag())
        : new RowDecoder(query(), header, search.tag());
  }

  @Override
  public Value @Nullable [] rowOfNothing() {
    return query().grouped() && query().values().isEmpty() ? GroupDecoder.ofNoRows(query()) : null;
  }
}
