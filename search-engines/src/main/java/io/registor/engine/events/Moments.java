package io.registor.engine.events;

import io.registor.protocol.events.Window;

/** Compares times, each a whole part and a fraction as {@link Window} describes them. */
final class Moments {
  private Moments() {}

  static boolean isBefore(long whole, long fraction, long otherWhole, long otherFraction) {
    return whole < otherWhole || (whole == otherWhole && fraction < otherFraction);
  }

  /** For a last time that is not before the first. Their distance may exceed a signed long. */
  static boolean within(
      long firstWhole, long firstFraction, long lastWhole, long lastFraction, Window window) {
    long borrow = lastFraction < firstFraction ? 1 : 0;
    long whole = lastWhole - firstWhole - borrow;
    long fraction = lastFraction - firstFraction + borrow * Window.ONE;
    return whole >= 0 && !isBefore(window.whole(), window.fraction(), whole, fraction);
  }
}
