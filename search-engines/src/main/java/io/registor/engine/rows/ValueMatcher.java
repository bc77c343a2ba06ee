package io.registor.engine.rows;

import io.registor.engine.Slice;
import io.registor.engine.kernel.ByteScans;
import io.registor.engine.match.FilteredMatcher;
import io.registor.engine.match.Matcher;
import io.registor.engine.match.Prepared;
import io.registor.engine.text.Text;
import java.io.IOException;

/** Runs a regex on one value at a time, with the matchers of the regex engine. */
final class ValueMatcher {
  /** NUL ends the regex's one line, so within a value it is taken for this control character. */
  static final byte SUBSTITUTE = 0x1a;

  private final Slice slice = new Slice();
  private final Text text;
  private final FilteredMatcher matcher;

  ValueMatcher(Prepared regex, long cacheBytes) {
    text = new Text(regex.program().utf8(), 0, true, false);
    matcher = FilteredMatcher.of(regex, text, cacheBytes);
  }

  boolean matches(byte[] bytes, int from, int to) throws IOException {
    return matcher.findLine(0, attach(bytes, from, to)) != Matcher.NONE;
  }

  /** Finds the first match, with its groups. */
  boolean capture(byte[] bytes, int from, int to) throws IOException {
    return matcher.whole().capture(0, attach(bytes, from, to));
  }

  /** Where a group of the last capture starts or ends in the value, or -1 if it took no part. */
  int groupEdge(int group, boolean end) {
    return (int) matcher.whole().groupEdge(group, end);
  }

  private int attach(byte[] bytes, int from, int to) throws IOException {
    int length = to - from;
    slice.reset(0, length + 1, true);
    byte[] copy = slice.bytes();
    System.arraycopy(bytes, from, copy, 0, length);
    for (int at = ByteScans.indexOf(copy, 0, length, 0);
        at < length;
        at = ByteScans.indexOf(copy, at, length, 0)) {
      copy[at] = SUBSTITUTE;
    }
    copy[length] = 0;
    text.attach(slice, null, 0);
    matcher.reset(0, 1, length + 1);
    return length + 1;
  }
}
