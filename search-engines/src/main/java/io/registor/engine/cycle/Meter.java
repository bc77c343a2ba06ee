package io.registor.engine.cycle;

import io.registor.engine.CycleLog;
import java.util.ArrayList;
import java.util.List;

/**
 * Notes how the cycles spread over the text, so that the flash model can meet them page by page.
 */
final class Meter {
  private List<CycleLog.Stretch> stretches = new ArrayList<>();
  private int bytes;
  private long startedAt;

  void count(int moreBytes) {
    bytes = (int) Math.min(Integer.MAX_VALUE, (long) bytes + moreBytes);
  }

  void endStretch(long now) {
    if (bytes > 0) {
      stretches.add(new CycleLog.Stretch(bytes, now - startedAt));
      bytes = 0;
      startedAt = now;
    }
  }

  List<CycleLog.Stretch> take(long now) {
    if (now > startedAt) {
      bytes = Math.max(bytes, 1);
    }
    endStretch(now);
    List<CycleLog.Stretch> taken = stretches;
    stretches = new ArrayList<>();
    return taken;
  }
}
