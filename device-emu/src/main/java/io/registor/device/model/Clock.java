package io.registor.device.model;

import java.util.Arrays;

/**
 * Modelled time and the events that are due. Events at one time fire in the order of their setting.
 *
 * <p>They wait in a binary heap of plain numbers. A search sets five for each page, and with a
 * {@code PriorityQueue} their comparisons took a twentieth of a warm search for a rare word.
 */
final class Clock {
  /** Something that happens later. It can be set again once it has fired. */
  abstract static class Event {
    abstract void fire();
  }

  /** Takes the place of one that has fired, which may hold on to a command's data. */
  private static final Event NONE =
      new Event() {
        @Override
        void fire() {}
      };

  private static final int ROOT = 1;
  private static final int FIRST_CAPACITY = 128;

  /** The bits of each time. No time is negative, so they sort as the times do. */
  private long[] times = new long[FIRST_CAPACITY];

  private long[] orders = new long[FIRST_CAPACITY];
  private Event[] events = new Event[FIRST_CAPACITY];
  private int size;
  private double now;
  private long settings;

  double now() {
    return now;
  }

  void set(Event event, double at) {
    if (!(at >= 0)) {
      throw new IllegalStateException("an event is due at " + at);
    }
    if (++size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      orders = Arrays.copyOf(orders, 2 * size);
      events = Arrays.copyOf(events, 2 * size);
    }
    rise(size, Double.doubleToRawLongBits(Math.abs(at)), settings++, event);
  }

  void set(double at, Runnable action) {
    set(
        new Event() {
          @Override
          void fire() {
            action.run();
          }
        },
        at);
  }

  /** When the next event is due, or infinity. */
  double nextAt() {
    return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(times[ROOT]);
  }

  /** Goes on to the next event. */
  void advance() {
    if (size == 0) {
      throw new IllegalStateException("no event is due");
    }
    Event next = events[ROOT];
    now = nextAt();
    int last = size--;
    // The gap sinks to the bottom without a branch to mispredict. The last seldom rises far.
    int gap = ROOT;
    for (int left = 2 * gap; left < last; left = 2 * gap) {
      int child = left + precedes(times[left + 1], orders[left + 1], left);
      put(gap, times[child], orders[child], events[child]);
      gap = child;
    }
    rise(gap, times[last], orders[last], events[last]);
    events[last] = NONE;
    next.fire();
  }

  private void rise(int from, long time, long order, Event event) {
    int at = from;
    for (; at > ROOT && precedes(time, order, at / 2) == 1; at /= 2) {
      put(at, times[at / 2], orders[at / 2], events[at / 2]);
    }
    put(at, time, order, event);
  }

  /** 1 if an event of this time and order comes before the one at an index, or else 0. */
  private int precedes(long time, long order, int index) {
    return (int) ((time - times[index] + ((order - orders[index]) >> 63)) >>> 63);
  }

  private void put(int index, long time, long order, Event event) {
    times[index] = time;
    orders[index] = order;
    events[index] = event;
  }
}
