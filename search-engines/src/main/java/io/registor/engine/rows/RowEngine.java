package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.engine.Engine;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.match.Prepared;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.FieldPattern;
import io.registor.protocol.rows.Layout;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads streams as rows for a {@link RowTask}, on all cores.
 *
 * <p>A scan guesses where its slice's first record starts, and reads from there. The commit
 * finishes the record that the slice before left open, and so learns the true start. If the guess
 * was wrong, which takes a quoted line end among ambiguous quotes, it reads the slice again itself.
 */
public class RowEngine<S, B> implements Engine<RowStream<S, B>, Piece<B>> {
  final RowInput input;
  final RowTask<S, B> task;
  final @Nullable Expr filter;
  final @Nullable RowSelector selector;
  final Evaluator evaluator;
  final @Nullable Prepared pattern;

  /** Whether all reading is done in commits. */
  final boolean serial;

  private final List<Needle> literals;
  private final Map<List<String>, NeedleSet> sieves = new HashMap<>();

  /** The input and the filter must have been verified. */
  public RowEngine(RowInput input, @Nullable Expr filter, RowTask<S, B> task) {
    this(input, filter, task, null);
  }

  public RowEngine(
      RowInput input, @Nullable Expr filter, RowTask<S, B> task, @Nullable RowSelector selector) {
    this.input = input;
    this.task = task;
    this.filter = filter;
    this.selector = selector;
    this.evaluator = new Evaluator(input.options().year());
    FieldPattern fields = input.options().pattern();
    this.pattern = fields == null ? null : new Prepared(fields.regex());
    this.serial = selector != null || task.needsLines() || (filter != null && filter.uses(Op.LINE));
    this.literals = literals(input, filter, evaluator);
  }

  /** What a record must hold one of to be parsed, escapes aside. If none, all are parsed. */
  public static List<Needle> literals(RowInput input, @Nullable Expr filter, Evaluator evaluator) {
    boolean sifts = filter != null && input.options().badRows() == RowOptions.BadRows.FAIL;
    return sifts ? Literals.of(requireNonNull(filter), evaluator) : List.of();
  }

  /**
   * The literals for a layout. Where records name their fields, an escape may hide a literal, and a
   * key that the first records lacked must be seen to be known.
   */
  synchronized @Nullable NeedleSet sieve(Layout layout) {
    if (literals.isEmpty()) {
      return null;
    }
    List<String> extras = new ArrayList<>();
    if (layout.format().isKeyed()) {
      extras.add("\\");
      for (Layout.Binding binding : layout.bindings()) {
        if (binding.column() < 0) {
          extras.add(lastKey(binding.name()));
        }
      }
    }
    NeedleSet sieve = sieves.get(extras);
    if (sieve == null) {
      List<Needle> needles = new ArrayList<>(literals);
      for (String extra : extras) {
        List<Needle> needle = Literals.within(extra.getBytes(UTF_8), false);
        needles.add(
            needle.isEmpty()
                ? new Needle(List.of(ByteSet.of(extra.isEmpty() ? '"' : '\\')))
                : needle.getFirst());
      }
      sieve = NeedleSet.of(needles);
      sieves.put(extras, sieve);
    }
    return sieve;
  }

  /** The last part of a path that is no index. */
  private static String lastKey(String path) {
    int dot = path.lastIndexOf('.');
    boolean index = dot >= 0 && dot + 1 < path.length() && Character.isDigit(path.charAt(dot + 1));
    return index ? lastKey(path.substring(0, dot)) : path.substring(dot + 1);
  }

  @Override
  public Worker<RowStream<S, B>, Piece<B>> newWorker(long memoryBytes) {
    return new RowWorker<>(this, memoryBytes);
  }

  @Override
  public RowStream<S, B> newState() {
    return new RowStream<>(task.newState());
  }

  @Override
  public Piece<B> newPartial() {
    return new Piece<>(task.newBatch());
  }

  @Override
  public boolean learnsFromFirstSlice() {
    return true;
  }

  @Override
  public @Nullable Object knowledge(RowStream<S, B> stream) {
    return stream.layout;
  }

  @Override
  public void inherit(RowStream<S, B> stream, RowStream<S, B> previous) {
    task.inherit(stream.state, previous.state);
  }
}
