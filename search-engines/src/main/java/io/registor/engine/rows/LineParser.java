package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;
import org.jspecify.annotations.Nullable;

/** Takes the whole line for the one field. */
final class LineParser extends PositionalParser {
  LineParser(Layout layout) {
    super(layout);
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) {
    put(0, bytes, from, to, visitor);
  }
}
