package io.registor.protocol.events;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.rows.BodyReader;
import io.registor.protocol.rows.BodyWriter;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event rule.
 *
 * @param input the columns that the expressions read and, without {@code tuples}, the text's format
 * @param key the values that tell the partitions apart; of tuples, plain fields
 */
public record EventProgram(
    RowInput input,
    @Nullable TupleLayout tuples,
    List<Expr> predicates,
    List<Expr> key,
    @Nullable Window window,
    Wiring wiring,
    Mode mode) {
  public static final int MAX_PREDICATES = 256;
  public static final int MAX_KEY_FIELDS = 64;

  /** What is sent of the matches. The order is that of the program format. */
  public enum Detail {
    COUNT,
    MATCHES,
    /** Each match with the text of its rows. */
    ROWS
  }

  /**
   * What a search asks beyond the rule.
   *
   * @param overlaps false if a match clears its key's state
   * @param continued the streams are one log: keys and row numbers carry over
   */
  public record Mode(Detail detail, boolean overlaps, boolean continued) {
    public static final Mode DEFAULT = new Mode(Detail.MATCHES, true, false);
  }

  /** The field of the tuples that a value is, or null if it is anything else. */
  public TupleLayout.@Nullable Field tupleField(Expr value) {
    return tuples == null || value.op() != Op.FIELD
        ? null
        : tuples.find(input.columns().get((int) value.number()));
  }

  @SuppressWarnings("EnumOrdinal") // The format's own numbering.
  public ProgramImage toImage() {
    BodyWriter out = new BodyWriter();
    out.number(mode.detail.ordinal());
    out.flag(mode.overlaps).flag(mode.continued).input(input).flag(tuples != null);
    if (tuples != null) {
      tuples.write(out);
    }
    out.exprs(predicates).exprs(key).flag(window != null);
    if (window != null) {
      out.expr(window.time()).number(window.whole()).number(window.fraction());
    }
    wiring.write(out);
    return ProgramImage.of(ProgramImage.KIND_EVENTS, out.toBytes());
  }

  /** Reads and verifies a program. What this returns is safe to run. */
  public static EventProgram fromImage(ProgramImage image) throws InvalidProgramException {
    BodyReader in = new BodyReader(image);
    Mode mode = new Mode(in.choice(Detail.values(), "detail"), in.flag(), in.flag());
    RowInput input = in.input();
    TupleLayout tuples = in.flag() ? TupleLayout.read(in) : null;
    List<Expr> predicates = new ArrayList<>();
    for (int left = in.count(MAX_PREDICATES, "number of predicates"); left > 0; left--) {
      predicates.add(in.predicate());
    }
    List<Expr> key = new ArrayList<>();
    for (int left = in.count(MAX_KEY_FIELDS, "number of key fields"); left > 0; left--) {
      key.add(in.value());
    }
    Window window = in.flag() ? new Window(in.value(), in.number(), in.number()) : null;
    in.require(
        window == null
            || (window.whole() >= 0 && window.fraction() >= 0 && window.fraction() < Window.ONE),
        "a bad window");
    Wiring wiring = Wiring.read(in, predicates.size());
    in.end();
    EventProgram program =
        new EventProgram(
            input, tuples, List.copyOf(predicates), List.copyOf(key), window, wiring, mode);
    in.require(tuples == null || program.fitsTuples(tuples), "a field or key that the tuples lack");
    return program;
  }

  /** Whether an expression asks for {@code _line}. */
  public boolean usesLines() {
    boolean uses = window != null && window.time().uses(Op.LINE);
    for (List<Expr> exprs : List.of(predicates, key)) {
      for (Expr expr : exprs) {
        uses |= expr.uses(Op.LINE);
      }
    }
    return uses;
  }

  private boolean fitsTuples(TupleLayout layout) {
    boolean fits = !usesLines();
    for (Column column : input.columns()) {
      fits &= layout.find(column) != null;
    }
    int keyBytes = 0;
    for (Expr value : key) {
      TupleLayout.Field field = tupleField(value);
      fits &= field != null;
      keyBytes += field == null ? 0 : field.widthBytes();
    }
    return fits && keyBytes <= EventRecords.MAX_KEY_BYTES;
  }
}
