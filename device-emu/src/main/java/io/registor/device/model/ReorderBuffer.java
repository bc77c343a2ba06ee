package io.registor.device.model;

/**
 * The paper's sliding window over a search's pages, which holds descriptors and no data. A page is
 * requested once it has a slot, arrives whenever the flash delivers it, and leaves in file order:
 * through the engine, or over the link if it is raw data. Only then is its slot free again.
 */
final class ReorderBuffer {
  private final FlashArray flash;
  private final boolean[] fromFlash;
  private final double[] engineTime;
  private final double[] rawLinkTime;
  private final double[] resultLinkTime;
  private long entered;
  private long left;
  private double lastLeftAt;
  private double linkFreeAt;
  private double slotsBusy;

  ReorderBuffer(FlashArray flash, int slotCount) {
    this.flash = flash;
    fromFlash = new boolean[slotCount];
    engineTime = new double[slotCount];
    rawLinkTime = new double[slotCount];
    resultLinkTime = new double[slotCount];
  }

  private ReorderBuffer(ReorderBuffer other) {
    flash = new FlashArray(other.flash);
    fromFlash = other.fromFlash.clone();
    engineTime = other.engineTime.clone();
    rawLinkTime = other.rawLinkTime.clone();
    resultLinkTime = other.resultLinkTime.clone();
    entered = other.entered;
    left = other.left;
    lastLeftAt = other.lastLeftAt;
    linkFreeAt = other.linkFreeAt;
  }

  /** Adds part of a page, with the time that it will need in the engine and on the link. */
  void addPage(long page, int bytes, double engineNanos, double linkNanos) {
    int slot = enter(true, engineNanos, linkNanos);
    slotsBusy += flash.request(slot, page, bytes, lastLeftAt);
  }

  /** Adds zeros, which need no flash. */
  void addHole(double engineNanos) {
    enter(false, engineNanos, 0);
  }

  /** Sends results once all that was added has left. They hold up no page. */
  void addResults(double linkNanos) {
    if (entered == left) {
      linkFreeAt = Math.max(linkFreeAt, lastLeftAt) + linkNanos;
    } else {
      resultLinkTime[slotOf(entered - 1)] += linkNanos;
    }
  }

  /** When all that was added will have reached the host. Asking changes nothing. */
  double finishNanos() {
    ReorderBuffer rest = new ReorderBuffer(this);
    while (rest.left < rest.entered) {
      rest.leave();
    }
    return Math.max(rest.lastLeftAt, rest.linkFreeAt);
  }

  /** How long a slot would be held in all, on average, if no page ever had to queue. */
  double busyNanos() {
    return slotsBusy / fromFlash.length;
  }

  private int enter(boolean needsFlash, double engineNanos, double linkNanos) {
    if (entered - left == fromFlash.length) {
      leave();
    }
    int slot = slotOf(entered++);
    fromFlash[slot] = needsFlash;
    engineTime[slot] = engineNanos;
    rawLinkTime[slot] = linkNanos;
    resultLinkTime[slot] = 0;
    slotsBusy += engineNanos + linkNanos;
    return slot;
  }

  private void leave() {
    int slot = slotOf(left++);
    double now = fromFlash[slot] ? Math.max(lastLeftAt, flash.arrival(slot)) : lastLeftAt;
    now += engineTime[slot];
    if (rawLinkTime[slot] > 0) {
      now = Math.max(now, linkFreeAt) + rawLinkTime[slot];
    }
    linkFreeAt = Math.max(linkFreeAt, now) + resultLinkTime[slot];
    lastLeftAt = now;
  }

  private int slotOf(long position) {
    return (int) (position % fromFlash.length);
  }
}
