package io.registor.engine.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive ranges of an {@link Order} that go to one lane: plain ones, or a single packed one.
 * Their results wait here for their turn. The runtime's lock guards it.
 */
final class Leg {
  final Order order;
  final Lane lane;
  final int firstIndex;

  /** Null if the ranges are plain. */
  final @Nullable Route packed;

  final List<StreamRange> ranges = new ArrayList<>();
  final ArrayDeque<byte[]> batches = new ArrayDeque<>(2);
  boolean endsOrder;

  /** Whether no more batches will come. */
  boolean complete;

  Leg(Order order, Lane lane, int firstIndex, @Nullable Route packed) {
    this.order = order;
    this.lane = lane;
    this.firstIndex = firstIndex;
    this.packed = packed;
  }
}
