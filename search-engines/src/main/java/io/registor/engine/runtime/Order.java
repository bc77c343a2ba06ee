package io.registor.engine.runtime;

import java.util.List;

/** A feed of an {@link UnpackingJob}, and what it has consumed. */
final class Order {
  final List<StreamRange> ranges;
  final List<Route> routes;
  final FeedListener listener;
  final long[] searchedBytes;
  long packedBytes;
  long textBytes;

  Order(List<StreamRange> ranges, List<Route> routes, FeedListener listener) {
    this.ranges = ranges;
    this.routes = routes;
    this.listener = listener;
    this.searchedBytes = new long[ranges.size()];
  }

  /**
   * A lane also counts a stream's first bytes that came in an earlier order, and were counted
   * there.
   */
  void consume(int index, long bytes) {
    StreamRange range = ranges.get(index);
    searchedBytes[index] = Math.min(searchedBytes[index] + bytes, range.to() - range.from());
  }
}
