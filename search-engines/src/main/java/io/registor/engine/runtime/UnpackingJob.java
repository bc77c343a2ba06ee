package io.registor.engine.runtime;

import static java.util.Objects.requireNonNull;

import io.registor.engine.Engine;
import io.registor.engine.unpack.Packing;
import io.registor.engine.unpack.UnpackedText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stage before the engines. It sorts each feed's ranges into lanes: one for all plain streams,
 * and several for packed ones, which so are unpacked and searched side by side. It then delivers
 * the lanes' results in the order of the ranges. A lane that is ahead waits when its results fill
 * its buffer; the oldest leg is always first in its lane, so that one never waits for another.
 *
 * <p>The runtime's lock guards every field. Each of the three steps runs on one thread at a time.
 */
final class UnpackingJob implements Scheduled {
  /** Among a leg's batches: deliver what has gathered. */
  static final byte[] FLUSH = new byte[0];

  private final SearchRuntime runtime;
  private final Engine<?, ?> engine;
  private final int sliceBytes;
  private final int resultBytes;

  /** With none, packed streams share the plain lane, and only the oldest leg is worked on. */
  private final int packedLanes;

  /** The first is that of the plain streams. */
  private final List<Lane> lanes = new ArrayList<>();

  private final Map<Integer, Route> open = new HashMap<>();
  private final ArrayDeque<Order> unfinished = new ArrayDeque<>();
  private final ArrayDeque<Order> unsorted = new ArrayDeque<>();
  private final ArrayDeque<Leg> legs = new ArrayDeque<>();
  private final List<byte[]> gathered = new ArrayList<>();
  private int gatheredBytes;
  private long heldBytes;
  private boolean sorting;
  private boolean delivering;
  private boolean paused;
  private boolean ended;
  private @Nullable Throwable crash;

  UnpackingJob(
      SearchRuntime runtime,
      Engine<?, ?> engine,
      int sliceBytes,
      int resultBytes,
      int packedLanes) {
    this.runtime = runtime;
    this.engine = engine;
    this.sliceBytes = sliceBytes;
    this.resultBytes = resultBytes;
    this.packedLanes = packedLanes;
    addLane();
  }

  @Override
  public void feed(List<StreamRange> ranges, FeedListener listener) {
    Throwable cause;
    synchronized (runtime.lock) {
      cause = crash;
      if (!ended) {
        Order order = new Order(List.copyOf(ranges), admit(ranges), listener);
        unfinished.add(order);
        unsorted.add(order);
        wakeIfReady();
      }
    }
    if (cause != null) {
      listener.crashed(cause);
    }
  }

  @Override
  public void release(int bytes) {
    synchronized (runtime.lock) {
      heldBytes -= bytes;
      wakeIfReady();
    }
  }

  @Override
  public void pause(boolean value) {
    synchronized (runtime.lock) {
      paused = value;
      for (Lane lane : lanes) {
        lane.job.pause(value);
      }
      wakeIfReady();
    }
  }

  @Override
  public void cancel() {
    synchronized (runtime.lock) {
      ended = true;
      runtime.remove(this);
      for (Lane lane : lanes) {
        lane.cancel();
      }
      unfinished.clear();
      unsorted.clear();
      legs.clear();
    }
  }

  @Override
  public boolean hasStep() {
    return !paused && (canDeliver() || canSort() || readyLane() != null);
  }

  @Override
  public @Nullable Runnable takeStep() {
    if (!hasStep()) {
      return null;
    }
    Runnable step;
    if (canDeliver()) {
      step = beginDelivery();
    } else if (canSort()) {
      sorting = true;
      Order order = unsorted.removeFirst();
      step = () -> sort(order);
    } else {
      step = requireNonNull(readyLane()).beginAdvance();
    }
    return () -> {
      try {
        step.run();
      } catch (RuntimeException | Error cause) {
        crash(cause);
      }
    };
  }

  void crash(Throwable cause) {
    List<Order> orders;
    synchronized (runtime.lock) {
      orders = List.copyOf(unfinished);
      crash = ended ? crash : cause;
      cancel();
    }
    for (Order order : orders) {
      order.listener.crashed(cause);
    }
  }

  private void wakeIfReady() {
    if (hasStep()) {
      runtime.wake();
    }
  }

  private List<Route> admit(List<StreamRange> ranges) {
    StreamTable.checkContinuity(ranges, id -> open.containsKey(id) ? open.get(id).fedTo : 0);
    List<Route> routes = new ArrayList<>(ranges.size());
    for (StreamRange range : ranges) {
      Route known = open.remove(range.streamId());
      Route route = known != null ? known : new Route();
      route.fedTo = range.to();
      if (!range.last()) {
        open.put(range.streamId(), route);
      }
      routes.add(route);
    }
    return routes;
  }

  private boolean canSort() {
    return !sorting && !unsorted.isEmpty();
  }

  private void sort(Order order) {
    List<@Nullable Packing> packings = new ArrayList<>();
    for (int index = 0; index < order.ranges.size(); index++) {
      packings.add(
          order.routes.get(index).lane == null ? packingOf(order.ranges.get(index)) : null);
    }
    synchronized (runtime.lock) {
      sorting = false;
      if (ended) {
        return;
      }
      Leg leg = null;
      for (int index = 0; index < order.ranges.size(); index++) {
        leg = assign(order, index, packings.get(index), leg);
      }
      if (legs.isEmpty() || !legs.getLast().order.equals(order)) {
        addLeg(new Leg(order, lanes.getFirst(), 0, null));
      }
      legs.getLast().endsOrder = true;
    }
  }

  /** Returns the leg that a following plain range may join. */
  private @Nullable Leg assign(
      Order order, int index, @Nullable Packing packing, @Nullable Leg plain) {
    StreamRange range = order.ranges.get(index);
    Route route = order.routes.get(index);
    if (route.lane == null && packing != null) {
      route.text =
          packing == Packing.NONE ? null : new UnpackedText(packing, range.source(), sliceBytes);
      route.lane = route.text == null ? lanes.getFirst() : idlestLane();
      // Any bytes before were too few to tell.
      range = new StreamRange(range.streamId(), range.source(), 0, range.to(), range.last());
    }
    Lane lane = route.lane;
    if (lane == null) {
      order.searchedBytes[index] = range.to() - range.from();
      return null;
    }
    boolean packed = route.text != null;
    Leg leg =
        plain != null && !packed
            ? plain
            : addLeg(new Leg(order, lane, index, packed ? route : null));
    leg.ranges.add(range);
    lane.backlogBytes += packed ? range.to() - range.from() : 0;
    return packed ? null : leg;
  }

  /** Null if more bytes must come first. */
  private static @Nullable Packing packingOf(StreamRange range) {
    byte[] head = new byte[(int) Math.min(Packing.MAGIC_BYTES, range.to())];
    try {
      if (head.length > 0) {
        range.source().read(0, head, 0, head.length);
      }
    } catch (IOException unreadable) {
      // The scan meets it again, and reports it in its place.
      return Packing.NONE;
    }
    Packing packing = Packing.of(head);
    return packing == null && range.last() ? Packing.NONE : packing;
  }

  private Leg addLeg(Leg leg) {
    legs.add(leg);
    leg.lane.legs.add(leg);
    return leg;
  }

  private Lane idlestLane() {
    Lane idlest = lanes.getLast();
    for (Lane lane : lanes.subList(1, lanes.size())) {
      idlest = lane.backlogBytes < idlest.backlogBytes ? lane : idlest;
    }
    return lanes.size() <= packedLanes && (lanes.size() == 1 || idlest.backlogBytes > 0)
        ? addLane()
        : idlest;
  }

  private Lane addLane() {
    Lane lane = new Lane(this, runtime.lock, runtime.open(engine, sliceBytes, resultBytes));
    lane.job.pause(paused);
    lanes.add(lane);
    return lane;
  }

  private @Nullable Lane readyLane() {
    for (int index = 0; index < lanes.size(); index++) {
      Lane lane = lanes.get(index);
      if (lane.canAdvance()
          && (packedLanes > 0 || (!delivering && lane.legs.getFirst().equals(legs.peek())))) {
        return lane;
      }
    }
    return null;
  }

  private boolean canDeliver() {
    Leg oldest = legs.peek();
    return !delivering
        && oldest != null
        && (oldest.complete || !oldest.batches.isEmpty())
        && heldBytes < 2L * resultBytes;
  }

  /** Gathers small batches into one, since each costs the host a round trip. */
  @SuppressWarnings("ReferenceEquality") // FLUSH is a marker.
  private Runnable beginDelivery() {
    Leg leg = legs.getFirst();
    byte[] batch = leg.batches.poll();
    if (batch != null && batch.length > 0) {
      gathered.add(batch);
      gatheredBytes += batch.length;
      leg.lane.job.release(batch.length);
    }
    boolean endsLeg = leg.complete && leg.batches.isEmpty();
    if (endsLeg) {
      legs.removeFirst();
    }
    boolean endsOrder = endsLeg && leg.endsOrder;
    if (!endsOrder && gatheredBytes < (batch == FLUSH ? 1 : resultBytes)) {
      return () -> {};
    }
    if (endsOrder) {
      unfinished.removeFirst();
    }
    List<byte[]> batches = List.copyOf(gathered);
    int length = gatheredBytes;
    gathered.clear();
    gatheredBytes = 0;
    heldBytes += length;
    delivering = true;
    return () -> deliver(leg.order, joined(batches, length), endsOrder);
  }

  private void deliver(Order order, byte[] records, boolean last) {
    if (!last) {
      order.listener.overflowed(records);
    } else {
      order.listener.unpacked(order.packedBytes, order.textBytes);
      order.listener.completed(records, order.searchedBytes);
    }
    synchronized (runtime.lock) {
      delivering = false;
    }
  }

  private static byte[] joined(List<byte[]> batches, int length) {
    if (batches.size() == 1) {
      return batches.getFirst();
    }
    ByteBuffer whole = ByteBuffer.allocate(length);
    for (byte[] batch : batches) {
      whole.put(batch);
    }
    return whole.array();
  }
}
