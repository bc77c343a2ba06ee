package io.registor.engine.rows;

import io.registor.protocol.rows.Layout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The fields are a regex's groups. One that takes no part in the match is NULL. */
final class PatternParser extends PositionalParser {
  private final ValueMatcher matcher;
  private final int groups;

  PatternParser(Layout layout, ValueMatcher matcher, int groups) {
    super(layout);
    this.matcher = matcher;
    this.groups = groups;
  }

  @Override
  void parse(byte[] bytes, int from, int to, @Nullable FieldVisitor visitor) throws IOException {
    // A visit follows the parse of the same record.
    if (visitor == null && !matcher.capture(bytes, from, to)) {
      throw new MalformedRecordException("the pattern for the fields does not match");
    }
    for (int group = 0; group < groups; group++) {
      int start = matcher.groupEdge(group, false);
      int end = Math.max(start, matcher.groupEdge(group, true));
      put(group, bytes, start < 0 ? -1 : from + start, start < 0 ? -1 : from + end, visitor);
    }
  }
}
