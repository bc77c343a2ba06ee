package io.registor.engine.events;

import io.registor.protocol.events.Window;

/** Compares times, each a whole part and a fraction as {@link Window} describes them. */
final class Moments {
  private Moments() {}

  static boolean isBefore(long whole, long fraction, long otherWhole, long otherFraction) {
    // Equal whole parts are common, and must not take a branch of their own.
    return whole < otherWhole || ((whole - otherWhole) | (~(fraction - otherFraction) >>> 63)) == 0;
  }

  static boolean within(
      long firstWhole, long firstFraction, long lastWhole, long lastFraction, Window window) {
    return beyond(firstWhole, firstFraction, lastWhole, lastFraction, window) == 0;
  }

  /** All ones if whole times that are this far apart are too far, or else zero. */
  static long beyond(long distance, long window) {
    return (distance | (window - distance)) >> 63;
  }

  /**
   * All ones if a last time that is not before the first is too long after it, or else zero. A
   * distance that overflows is too long.
   */
  static long beyond(
      long firstWhole, long firstFraction, long lastWhole, long lastFraction, Window window) {
    long borrow = (lastFraction - firstFraction) >> 63;
    long whole = lastWhole - firstWhole + borrow;
    long fraction = lastFraction - firstFraction + (borrow & Window.ONE);
    return (whole | (window.whole() - whole + ((window.fraction() - fraction) >> 63))) >> 63;
  }
}
