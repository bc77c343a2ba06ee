package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.Layout;
import org.jspecify.annotations.Nullable;

/** Fields between runs of spaces and tabs, as awk has them. */
final class SpaceParser extends PositionalParser {
  SpaceParser(Layout layout) {
    super(layout);
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) {
    int count = visitor == null ? columns.length : Integer.MAX_VALUE;
    int at = from;
    for (int column = 0; column < count; column++) {
      while (at != to && (bytes[at] == ' ' || bytes[at] == '\t')) {
        at++;
      }
      if (at == to) {
        endAt(column, visitor);
        return;
      }
      int end = ByteScans.indexOfEither(bytes, at, to, ' ', '\t');
      put(column, bytes, at, end, visitor);
      at = end;
    }
  }
}
