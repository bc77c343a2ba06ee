package io.registor.host;

import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.TupleLayout;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import io.registor.query.rows.SyntaxException;
import org.jspecify.annotations.Nullable;

/** How {@link Program#events} reads its rows, and what it reports. Immutable. */
public final class EventOptions {
  private static final EventOptions DEFAULTS =
      new EventOptions(RowFormat.detect(), null, EventProgram.Mode.DEFAULT);

  private final RowFormat format;
  private final @Nullable TupleLayout tuples;
  private final EventProgram.Mode mode;

  private EventOptions(RowFormat format, @Nullable TupleLayout tuples, EventProgram.Mode mode) {
    this.format = format;
    this.tuples = tuples;
    this.mode = mode;
  }

  /** Text rows in a detected format, matches that overlap, and each input on its own. */
  public static EventOptions defaults() {
    return DEFAULTS;
  }

  /** The inputs are text rows of this format. */
  public EventOptions format(RowFormat rows) {
    return new EventOptions(rows, null, mode);
  }

  /**
   * The inputs are binary tuples, such as {@code time:u32,runner:u32,checkpoint:u32,speed:u32}.
   *
   * @throws ProgramSyntaxException if the layout is refused
   */
  public EventOptions tuples(String layout) {
    try {
      return new EventOptions(RowFormat.detect(), TupleLayouts.parse(layout), mode);
    } catch (SyntaxException e) {
      throw new ProgramSyntaxException(e.reason(), e.column(), e);
    }
  }

  /** A match clears its key's partial matches. */
  public EventOptions noOverlap() {
    return new EventOptions(
        format, tuples, new EventProgram.Mode(mode.detail(), false, mode.continued()));
  }

  /** The inputs are one log, oldest first: partial matches and row numbers carry over. */
  public EventOptions continued() {
    return new EventOptions(
        format, tuples, new EventProgram.Mode(mode.detail(), mode.overlaps(), true));
  }

  /** Each match comes with {@link EventMatch#rows}. */
  public EventOptions withRows() {
    return new EventOptions(
        format,
        tuples,
        new EventProgram.Mode(EventProgram.Detail.ROWS, mode.overlaps(), mode.continued()));
  }

  EventProgram compile(String rule) {
    return RuleCompiler.compile(rule, format.options(), tuples, mode, RowFormat::readSet);
  }
}
