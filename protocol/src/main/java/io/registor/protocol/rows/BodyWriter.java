package io.registor.protocol.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.program.FieldWriter;
import java.util.List;

/** Writes the body of a program over rows, or a state. */
@SuppressWarnings("EnumOrdinal") // Ordinals are the wire values.
public final class BodyWriter {
  private final FieldWriter out = new FieldWriter();

  public BodyWriter number(long value) {
    out.number(value);
    return this;
  }

  public BodyWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public BodyWriter bytes(byte[] value) {
    out.block(value);
    return this;
  }

  public BodyWriter text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  public BodyWriter texts(List<String> values) {
    number(values.size());
    for (String value : values) {
      text(value);
    }
    return this;
  }

  public BodyWriter input(RowInput input) {
    RowOptions options = input.options();
    number(options.format().ordinal()).text(options.delimiter());
    number(options.header().ordinal()).number(options.badRows().ordinal()).number(options.year());
    flag(options.quoted());
    FieldPattern pattern = options.pattern();
    if (pattern != null) {
      bytes(pattern.regex().toImage().bytes()).texts(pattern.names());
    }
    number(input.columns().size());
    for (Column column : input.columns()) {
      text(column.name()).number(column.position());
    }
    Framing framing = input.framing();
    flag(framing != null);
    if (framing != null) {
      framing.write(this);
    }
    return this;
  }

  public BodyWriter expr(Expr expr) {
    return number(expr.op().ordinal()).number(expr.number()).bytes(expr.bytes()).exprs(expr.args());
  }

  public BodyWriter exprs(List<Expr> exprs) {
    number(exprs.size());
    for (Expr expr : exprs) {
      expr(expr);
    }
    return this;
  }

  public byte[] toBytes() {
    return out.toBytes();
  }
}
