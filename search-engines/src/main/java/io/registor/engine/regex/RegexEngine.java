package io.registor.engine.regex;

import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.Simulation;
import io.registor.engine.dict.LiteralMatcher;
import io.registor.engine.dict.Tables;
import io.registor.engine.match.Matcher;
import io.registor.engine.match.Prepared;
import io.registor.engine.text.Text;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.regex.LiteralSet;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import org.jspecify.annotations.Nullable;

/** Runs a regex program, and reports as grep does. */
public final class RegexEngine implements Engine<StreamState, Blocks> {
  private static final int MAX_CHARACTER_BYTES = 4;

  private final Prepared prepared;
  private final Needs needs;
  private final @Nullable Tables literals;

  /** How far before a line its matches can look. */
  private final long lookbehindBytes;

  private RegexEngine(RegexProgram program) {
    this.prepared = new Prepared(program);
    this.needs = Needs.of(prepared);
    this.literals = program.literals() == null ? null : new Tables(program.literals().strings());
    long characters = needs.lineScope() ? 0 : prepared.features().lookbehindCharacters();
    this.lookbehindBytes = MAX_CHARACTER_BYTES * (characters + 1);
  }

  /** The program must have been verified. */
  public static Engine<?, ?> of(RegexProgram program) {
    return new RegexEngine(program);
  }

  @Override
  public Worker<StreamState, Blocks> newWorker(long memoryBytes) {
    return new RegexWorker(this, prepared, memoryBytes);
  }

  @Override
  public Simulation simulate(Hardware hardware) throws StatusException {
    if (literals != null) {
      throw new StatusException(Status.NO_CYCLE_MODEL);
    }
    return new SimulatedRegex(this, hardware);
  }

  @Override
  public StreamState newState() {
    return new StreamState(prepared.program().report(), needs);
  }

  @Override
  public Blocks newPartial() {
    return new Blocks();
  }

  @Override
  public long retainedFrom(StreamState state) {
    return Math.max(0, state.reporter.retainedFrom() - lookbehindBytes);
  }

  RegexProgram program() {
    return prepared.program();
  }

  Needs needs() {
    return needs;
  }

  boolean probesForNul() {
    return program().report().binary() != Report.Binary.TEXT && program().terminator() != 0;
  }

  /** The matcher for the program's literal set, if it has one. */
  @Nullable Matcher newLiteralMatcher(Text text) {
    LiteralSet set = program().literals();
    return set == null || literals == null
        ? null
        : new LiteralMatcher(literals, set.apartFrom(), text);
  }

  Text newText() {
    return new Text(program().utf8(), program().terminator(), needs.lineScope(), probesForNul());
  }
}
