package io.registor.engine.match;

import io.registor.engine.finder.NeedleFinder;
import io.registor.engine.finder.NeedleSet;
import io.registor.engine.kernel.Kernels;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.FinderPlan;
import java.io.IOException;

/** Carries out a finder plan on a text: the next needle, and how early its match may start. */
final class CandidateFinder {
  private final Text text;
  private final NeedleFinder finder;
  private final int maxLength;
  private final Leads leads;
  private final int maxBehind;
  private int viewCount = -1;

  CandidateFinder(Text text, FinderPlan plan, NeedleSet needles) {
    this.text = text;
    this.finder = new NeedleFinder(needles, Kernels.current());
    this.maxLength = needles.maxLength();
    this.leads = new Leads(plan);
    this.maxBehind = plan.maxBehind();
  }

  /** From here on, a needle might be completed by bytes that have not come yet. */
  long horizon() {
    return text.ends() ? text.limit() : text.limit() - maxLength + 1;
  }

  /** The start of the first needle before {@code to}, or else {@code to}. */
  long find(long from, long to) throws IOException {
    long offset = from;
    while (offset < Math.min(to, text.limit())) {
      int index = text.view(offset, maxLength);
      if (viewCount != text.viewCount()) {
        viewCount = text.viewCount();
        finder.forget();
        finder.use(Kernels.current());
      }
      int end = text.clip(to);
      if (text.base() + text.size() < text.limit()) {
        end = Math.min(end, text.size() - maxLength + 1);
      }
      int found = finder.find(text.bytes(), index, end, text.size());
      offset = text.base() + found;
      if (found < end) {
        return offset;
      }
    }
    return to;
  }

  /** The first needle before {@code to} that a match from {@code from} on could have. */
  long findForMatchFrom(long from, long to) throws IOException {
    return find(Math.max(text.floor(), from - maxBehind), to);
  }

  /** No match that has the needle at {@code hit} starts after this. */
  long latestStart(long hit) {
    return hit + maxBehind;
  }

  /** No match starts between {@code from} and the result, if no needle does before {@code hit}. */
  long earliestStart(long from, long hit) throws IOException {
    return leads.earliestStart(text, from, hit);
  }

  long spentNanos() {
    return finder.spentNanos();
  }
}
