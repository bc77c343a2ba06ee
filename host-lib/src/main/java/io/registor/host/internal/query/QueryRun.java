package io.registor.host.internal.query;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Condition;
import io.registor.engine.rows.Evaluator;
import io.registor.engine.rows.Row;
import io.registor.engine.rows.Term;
import io.registor.engine.rows.Value;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.sql.QueryPlan;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The host's part of one search with a query. One thread uses it. */
public final class QueryRun {
  final QueryPlan plan;
  final Headings headings;
  final KnownFields fields;
  final Delivery delivery;

  private final @Nullable Condition residual;
  private final @Nullable Condition having;
  private final @Nullable Term[] outputs;
  private final @Nullable Merger merger;
  private Value[] values = {};
  private @Nullable Inbox latest;
  private int deliveredGroups;
  private boolean anyBegun;
  private boolean failed;

  /** Whether an input has failed after it may have given some of its rows. */
  private boolean spoilt;

  public QueryRun(QueryPlan plan, Answer answer) {
    Evaluator evaluator = new Evaluator(plan.program().input().options().year());
    this.plan = plan;
    this.headings = new Headings(plan.outputs());
    this.fields = new KnownFields(plan.program().input().columns());
    this.delivery = new Delivery(plan, evaluator, headings, answer);
    this.residual = plan.residual() == null ? null : evaluator.condition(plan.residual());
    this.having = plan.having() == null ? null : evaluator.condition(plan.having());
    this.merger = plan.program().grouped() ? new Merger(plan, evaluator) : null;
    this.outputs = new Term[plan.outputs().size()];
    for (int output = 0; output < outputs.length; output++) {
      Expr expr = plan.outputs().get(output).expr();
      outputs[output] = expr == null ? null : evaluator.term(expr);
    }
  }

  /**
   * Starts an input.
   *
   * @param name what {@code _file} is
   * @param several whether there may be other inputs, which may have the fields that this lacks
   * @param live whether its rows must not be held back
   */
  public Inbox open(byte[] name, boolean several, boolean live) {
    latest = new Inbox(this, name, several, live);
    return latest;
  }

  public Headings headings() {
    return headings;
  }

  /** Whether no further row can change the answer or its headings. */
  public boolean isSatisfied() {
    return delivery.isSatisfied()
        && (failed || latest == null || !latest.awaitsSummary())
        && !headings.names().isEmpty()
        && fields.allKnown();
  }

  /**
   * An input has failed. If it could not be read at all, the answer is that of the others. If a
   * part of it was, aggregates and sorted rows would be of no definite set of rows, and are
   * withheld.
   */
  public void fail(Inbox input) {
    failed = true;
    spoilt |= input.notes().layout() != null;
  }

  /** An input's layout has come. */
  void noteBegun() {
    anyBegun = true;
  }

  public boolean hasFailed() {
    return failed;
  }

  /**
   * No more inputs come. {@link #drain} then gives the remaining rows.
   *
   * @return a warning, if a limit ended the search before a field was seen
   * @throws IOException if no input has had a field
   */
  public @Nullable String finish() throws IOException {
    String fault = fields.fault();
    if (failed && (fault != null || !anyBegun)) {
      // There is no answer, and the cause has been reported: the input may have had the field.
      spoilt = true;
      return null;
    } else if (fault != null && (fields.isExhaustive() || !delivery.isSatisfied())) {
      throw new IOException(fault);
    }
    boolean usesNames = plan.program().input().options().header() == RowOptions.Header.PRESENT;
    for (Column column : plan.program().input().columns()) {
      usesNames |= column.isNamed();
    }
    headings.settle(usesNames);
    delivery.release();
    return fault == null ? null : "as far as was read, " + fault;
  }

  /** Goes a step towards the end of the answer, and returns false once it is there. */
  public boolean drain() throws IOException {
    if (spoilt || delivery.isSatisfied()) {
      return false;
    }
    return deliverGroup() || delivery.drainOne();
  }

  /** Room for a value in each column. */
  Value[] values() {
    values = Inbox.widen(values, headings.names().size());
    return values;
  }

  /** Takes a delivered row, whose fields fill so many columns of {@link #values}. */
  void row(Row delivered, int filled) throws IOException {
    if (residual == null || residual.holds(delivered)) {
      output(delivered, filled);
    }
  }

  void group(Row delivered, PayloadReader partials) throws IOException {
    Merger groups = requireNonNull(merger);
    if (residual != null && !residual.holds(delivered)) {
      groups.drop(partials);
      return;
    }
    groups.add(delivered, partials);
    if (plan.aggregates().isEmpty()) {
      deliverGroup();
    }
  }

  private boolean deliverGroup() throws IOException {
    if (merger == null || deliveredGroups == merger.size()) {
      return false;
    }
    Row group = merger.row(deliveredGroups++);
    if (having == null || having.holds(group)) {
      output(group, 0);
    }
    return true;
  }

  private void output(Row source, int filled) throws IOException {
    Value[] row = values();
    for (int output = 0; output < outputs.length; output++) {
      Term term = outputs[output];
      if (term != null) {
        row[headings.columnOf(output)].set(term.of(source));
      }
    }
    delivery.add(source, row, Math.max(filled, headings.width()));
  }
}
