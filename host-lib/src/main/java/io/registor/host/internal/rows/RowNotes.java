package io.registor.host.internal.rows;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.BodyReader;
import io.registor.protocol.rows.ByteList;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowRecords;
import io.registor.protocol.rows.RowSummary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts one stream's messages together, and keeps what they say of the stream itself. */
public final class RowNotes {
  private static final int MAX_MESSAGE_BYTES = 8 * RowLimits.MAX_RECORD_BYTES;

  private final int slots;
  private final ByteList message = new ByteList();
  private final PayloadReader reader = new PayloadReader();
  private boolean complete;
  private @Nullable Layout layout;
  private RowSummary summary = new RowSummary();

  public RowNotes(RowInput input) {
    this.slots = input.columns().size();
  }

  /**
   * Takes any record, and gives the message that it ends if that is the task's own. The message is
   * valid until the next call, and its array is padded as a {@link ByteList}'s.
   */
  public @Nullable PayloadReader accept(int type, PayloadReader payload)
      throws MalformedResultException {
    if (complete) {
      message.clear();
    }
    message.add(payload.bytes(), payload.position(), payload.position() + payload.remaining());
    complete = type != RowRecords.PART;
    if (message.size() > MAX_MESSAGE_BYTES) {
      throw new MalformedResultException("a message is too long");
    } else if (type >= RowRecords.FIRST_OF_TASK) {
      return reader.wrap(message.array(), 0, message.size());
    }
    try {
      if (type == RowRecords.LAYOUT) {
        layout = Layout.read(new BodyReader(message.toArray()), slots);
      } else if (type == RowRecords.SUMMARY) {
        summary = RowSummary.read(new BodyReader(message.toArray()));
      } else if (complete) {
        throw new MalformedResultException("a record of the unknown type " + type);
      }
    } catch (InvalidProgramException damaged) {
      throw new MalformedResultException(String.valueOf(damaged.getMessage()));
    }
    return null;
  }

  /** Null until it has come. */
  public @Nullable Layout layout() {
    return layout;
  }

  /** Empty until the stream has ended. */
  public RowSummary summary() {
    return summary;
  }

  public long skippedRows() {
    return summary.count(RowSummary.Remark.SKIPPED);
  }

  /** What a user should hear of the stream, a line for each kind. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (RowSummary.Remark remark : RowSummary.Remark.values()) {
      long count = summary.count(remark);
      if (count > 0) {
        warnings.add(warning(remark, count));
      }
    }
    return warnings;
  }

  private String warning(RowSummary.Remark remark, long count) {
    StringBuilder example = new StringBuilder();
    for (char character : summary.example(remark).toCharArray()) {
      example.append(Character.isISOControl(character) ? ' ' : character);
    }
    String first = "line " + summary.firstLine(remark);
    String more = count > 1 ? " (" + count + " times in all)" : "";
    return switch (remark) {
      case SKIPPED ->
          "skipped "
              + count
              + (count == 1 ? " bad row, at " : " bad rows, the first at ")
              + first
              + ": "
              + example;
      case NO_NUMBER ->
          first + ": '" + example + "' is not a number like 1234.5, so it counts as unknown" + more;
      case NO_TIME ->
          first
              + ": '"
              + example
              + "' is not a time like 2015-05-17 10:05:00, so it counts as unknown"
              + more;
      case TOTALS -> first + ": the last row looks like a row of totals, and counts as data";
      case UNITS ->
          first + ": the row below the header looks like a row of units, and counts as data";
      case CUT_SHORT ->
          first + ": the agent's quote never closes, so the agent is the rest of the line" + more;
    };
  }
}
