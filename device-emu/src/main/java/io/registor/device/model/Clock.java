package io.registor.device.model;

import java.util.PriorityQueue;

/**
 * Modelled time and the events that are due. Events at one time fire in the order of their setting.
 */
final class Clock {
  /** Something that happens later. It can be set again once it has fired. */
  abstract static class Event implements Comparable<Event> {
    private double at;
    private long order;

    abstract void fire();

    @Override
    public final int compareTo(Event other) {
      return at == other.at ? Long.compare(order, other.order) : Double.compare(at, other.at);
    }
  }

  private final PriorityQueue<Event> due = new PriorityQueue<>();
  private double now;
  private long settings;

  double now() {
    return now;
  }

  void set(Event event, double at) {
    event.at = at;
    event.order = settings++;
    due.add(event);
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
    return due.isEmpty() ? Double.POSITIVE_INFINITY : due.element().at;
  }

  /** Goes on to the next event. */
  void advance() {
    Event next = due.remove();
    now = next.at;
    next.fire();
  }
}
