package io.registor.protocol.rows;

import java.util.Arrays;
import java.util.List;

/**
 * An expression over one row. All nodes have one shape, so one encoding, verifier and rewrite serve
 * them all; {@link Op} says what {@code number} and {@code bytes} mean.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by content.
public record Expr(Op op, List<Expr> args, long number, byte[] bytes) {
  private static final byte[] NO_BYTES = {};

  public static Expr of(Op op, Expr... args) {
    return of(op, List.of(args));
  }

  public static Expr of(Op op, List<Expr> args) {
    return new Expr(op, List.copyOf(args), 0, NO_BYTES);
  }

  public static Expr of(Op op, long number, Expr... args) {
    return new Expr(op, List.of(args), number, NO_BYTES);
  }

  public static Expr of(Op op, byte[] bytes, Expr... args) {
    return new Expr(op, List.of(args), 0, bytes);
  }

  public static Expr field(int slot) {
    return of(Op.FIELD, slot);
  }

  public Expr arg(int index) {
    return args.get(index);
  }

  public Expr withArgs(List<Expr> others) {
    return new Expr(op, List.copyOf(others), number, bytes);
  }

  /** Whether this node or one below it has the operator. */
  public boolean uses(Op wanted) {
    for (Expr arg : args) {
      if (arg.uses(wanted)) {
        return true;
      }
    }
    return op == wanted;
  }

  // Written out, since the generated methods would be linked at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Expr that
        && op == that.op
        && number == that.number
        && Arrays.equals(bytes, that.bytes)
        && args.equals(that.args);
  }

  @Override
  public int hashCode() {
    return ((op.name().hashCode() * 31 + Long.hashCode(number)) * 31 + Arrays.hashCode(bytes)) * 31
        + args.hashCode();
  }
}
