package io.registor.engine.cycle;

import io.registor.engine.CycleLog;
import io.registor.engine.Hardware;
import io.registor.engine.match.Matcher;
import io.registor.engine.text.Text;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.regex.RegexProgram;
import java.io.IOException;

/**
 * Answers a search's questions from the pipeline, which runs only as far as they need. A question
 * about text whose matches have been forgotten sends that text through again.
 */
public final class PipelineMatcher implements Matcher {
  private final Text text;
  private final Pipeline pipeline;
  private final MatchQueue matches;
  private boolean open;
  private long limit;
  private long match;
  private boolean found;
  private boolean starved;
  private long endedAt;

  /**
   * Loads the program into the modelled REMUs.
   *
   * @throws StatusException if it does not fit
   */
  public PipelineMatcher(RegexProgram program, Hardware hardware, Text text)
      throws StatusException {
    this.text = text;
    this.pipeline = new Pipeline(Fit.of(program, hardware), Design.of(hardware), text);
    this.matches = pipeline.matches;
  }

  /** Has no effect until the text of the last call has been drained or abandoned. */
  @Override
  public void reset(long from, long line, long to) throws IOException {
    if (!open) {
      open = true;
      limit = Math.max(from, to);
      pipeline.open(from, line, limit);
    }
  }

  /** Lets the rest of the text go by, as the hardware must even if no more is wanted of it. */
  public void drain() throws IOException {
    if (open) {
      open = false;
      pipeline.drain(limit);
    }
  }

  public void abandon() {
    open = false;
  }

  public CycleLog takeLog() {
    return pipeline.takeLog();
  }

  @Override
  public long findLine(long from, long to) throws IOException {
    return find(from, to) ? attemptStart() : NONE;
  }

  @Override
  public boolean find(long from, long to) throws IOException {
    if (from < matches.completeFrom()) {
      pipeline.open(from, pipeline.lineAt(from), limit);
    }
    long wantedTo = Math.min(to, limit);
    match = matches.firstFrom(from);
    while (match == matches.count() && pipeline.decidedTo() < wantedTo && !pipeline.isStarved()) {
      pipeline.run(wantedTo);
      match = matches.firstFrom(from);
    }
    found = match < matches.count() && attemptStart() < to;
    starved = !found && pipeline.decidedTo() < wantedTo;
    endedAt = starved ? pipeline.decidedTo() : wantedTo;
    return found;
  }

  @Override
  public long next() throws IOException {
    return text.afterMatch(start(), end());
  }

  @Override
  public long start() {
    return matches.start(match);
  }

  @Override
  public long end() {
    return matches.end(match);
  }

  @Override
  public long attemptStart() {
    return matches.attemptStart(match);
  }

  @Override
  public boolean isStarved() {
    return starved;
  }

  @Override
  public long origin() {
    return endedAt;
  }

  @Override
  public long line() throws IOException {
    return found ? matches.line(match) : pipeline.lineAt(endedAt);
  }
}
