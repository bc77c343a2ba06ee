package io.registor.spark.matches;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.host.internal.events.EventResults;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.PayloadReader;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import io.registor.spark.read.Origin;
import io.registor.spark.read.OutputColumn;
import io.registor.spark.read.OutputColumn.Source;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.StringJoiner;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A row for each match of an event rule. A match may span any rows of its file, so none is cut. */
public final class EventMatches implements Matches {
  private static final long serialVersionUID = 1L;

  private final byte[] image;
  private transient @Nullable EventProgram decoded;

  public EventMatches(EventProgram program) {
    image = program.toImage().bytes();
  }

  private EventProgram rule() {
    try {
      if (decoded == null) {
        decoded = EventProgram.fromImage(ProgramImage.parse(image));
      }
      return decoded;
    } catch (InvalidProgramException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public List<OutputColumn> outputs() {
    return List.of(
        new OutputColumn("key", DataTypes.StringType, Source.TEXT, 0),
        new OutputColumn("first_row", DataTypes.LongType, Source.DIGITS, 1),
        new OutputColumn("last_row", DataTypes.LongType, Source.DIGITS, 2));
  }

  @Override
  public List<Origin> origins() {
    return List.of(Origin._drive, Origin._file);
  }

  @Override
  public String description() {
    return "Events";
  }

  @Override
  public @Nullable Borders borders() {
    return null;
  }

  @Override
  public ProgramImage program(DriveLink link, Split first) {
    return rule().toImage();
  }

  @Override
  public Decoder decoder(Results<Split> search) {
    return new Rows(rule(), search);
  }

  private static final class Rows implements Decoder {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Match(byte[] key, long firstRow, long lastRow) {}

    private final EventProgram program;
    private final EventResults.OfInput input;
    private final Queue<Match> ready = new ArrayDeque<>();
    private final Value[] cells = Decoder.cells(3);

    Rows(EventProgram program, Results<Split> search) {
      this.program = program;
      EventResults results = new EventResults(program);
      results.start(search);
      input = results.open((key, first, last, _) -> ready.add(new Match(key, first, last)));
    }

    @Override
    public void accept(int type, PayloadReader payload) throws IOException {
      input.accept(type, payload);
    }

    @Override
    public Value @Nullable [] next() {
      Match match = ready.poll();
      if (match == null) {
        return null;
      }
      StringJoiner key = new StringJoiner("|");
      EventRecords.keyFields(program, match.key)
          .forEach(field -> key.add(new String(field, UTF_8)));
      cells[0].setCopy(key.toString().getBytes(UTF_8));
      cells[1].setCount(match.firstRow);
      cells[2].setCount(match.lastRow);
      return cells;
    }

    @Override
    public long skippedRows() {
      return input.notes().skippedRows();
    }
  }
}
