package io.registor.engine.match;

import io.registor.engine.text.Text;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan;
import java.io.IOException;

/** Says how far before its needle a match may start. Immutable. */
final class Leads {
  private final boolean[] leads = new boolean[256];
  private final int maxLead;

  Leads(FinderPlan plan) {
    this.maxLead = plan.maxLead();
    ByteSet leadBytes = plan.leadBytes();
    for (int value = leadBytes.next(0); value >= 0; value = leadBytes.next(value + 1)) {
      leads[value] = true;
    }
  }

  /** No match starts between {@code from} and the result, if no needle does before {@code hit}. */
  long earliestStart(Text text, long from, long hit) throws IOException {
    long least = maxLead == FinderPlan.UNBOUNDED ? from : Math.max(from, hit - maxLead);
    long start = Math.max(from, hit);
    while (start > least) {
      int end = text.view(start - 1, 1) + 1;
      int stop = (int) Math.max(0, least - text.base());
      byte[] bytes = text.bytes();
      while (end > stop && leads[bytes[end - 1] & 0xff]) {
        end--;
      }
      start = text.base() + end;
      if (end > stop) {
        break;
      }
    }
    return text.boundaryAtOrBefore(start, from);
  }
}
