package io.registor.regex.finder;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shape of parts in a row. Its factors are those of the parts, and windows over them: the tail
 * of one part, then whole parts, then the head of another. So a literal in the middle or at the end
 * of a pattern serves as well as one at its start.
 */
final class Sequence {
  /** Keeps planning quick. A pattern with more parts has a good factor among its first ones. */
  private static final int MAX_WINDOWS = 256;

  private final List<Shape> parts;
  private @Nullable Factor best;
  private int windowsLeft = MAX_WINDOWS;

  private Sequence(List<Shape> parts) {
    this.parts = parts;
  }

  static Shape of(List<Shape> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? Shape.EMPTY : parts.getFirst();
    }
    return new Sequence(parts).shape();
  }

  private Shape shape() {
    Reach before = Reach.NOTHING;
    Strings whole = Strings.EMPTY;
    for (int index = 0; index < parts.size(); index++) {
      Shape part = parts.get(index);
      if (windowsLeft > 0) {
        Factor inner = part.best();
        best = Factor.better(best, inner == null ? null : inner.after(before));
        tryWindows(index, part.whole() != null ? before : before.then(part.reach()));
      }
      Strings partWhole = part.whole();
      whole = whole == null || partWhole == null ? null : whole.then(partWhole);
      before = before.then(part.reach());
    }
    return new Shape(
        whole, whole != null ? whole : heads(), whole != null ? whole : tails(), best, before);
  }

  private void tryWindows(int first, Reach lead) {
    Strings window = first == 0 ? parts.get(first).tails() : parts.get(first).tails().inexact();
    for (int index = first + 1; index < parts.size(); index++) {
      Shape part = parts.get(index);
      Strings wider = window.then(part.heads());
      if (wider == null || wider.size() > window.size()) {
        // More strings may cost more than their extra bytes save.
        consider(window.inexact(), lead);
      }
      if (wider == null) {
        return;
      }
      window = wider;
      if (part.whole() == null && index < parts.size() - 1) {
        consider(window.inexact(), lead);
        return;
      }
    }
    consider(window, lead);
  }

  private void consider(Strings window, Reach lead) {
    windowsLeft--;
    best = Factor.better(best, Factor.of(window, lead));
  }

  private Strings heads() {
    Strings heads = Strings.EMPTY;
    for (int index = 0; index < parts.size(); index++) {
      Strings longer = heads.then(parts.get(index).heads());
      if (longer == null) {
        return heads.inexact();
      }
      heads = longer;
      if (parts.get(index).whole() == null && index < parts.size() - 1) {
        return heads.inexact();
      }
    }
    return heads;
  }

  private Strings tails() {
    Strings tails = Strings.EMPTY;
    for (int index = parts.size() - 1; index >= 0; index--) {
      Strings longer = parts.get(index).tails().then(tails);
      if (longer == null) {
        return tails.inexact();
      }
      tails = longer;
      if (parts.get(index).whole() == null && index > 0) {
        return tails.inexact();
      }
    }
    return tails;
  }
}
