package io.registor.engine.runtime;

import io.registor.engine.Engine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** A job's streams that may be fed further. The runtime's lock guards it. */
final class StreamTable<S> {
  private final Engine<S, ?> engine;
  private final Map<Integer, Stream<S>> open = new HashMap<>();

  StreamTable(Engine<S, ?> engine) {
    this.engine = engine;
  }

  /** The stream of each range, opening and closing them as the ranges say: all or nothing. */
  List<Stream<S>> admit(List<StreamRange> ranges) {
    checkContinuity(ranges, id -> open.containsKey(id) ? open.get(id).fedTo : 0);
    List<Stream<S>> streams = new ArrayList<>(ranges.size());
    for (StreamRange range : ranges) {
      Stream<S> stream = open.remove(range.streamId());
      if (stream == null) {
        stream = new Stream<>(range.streamId(), engine.newState(), 0);
      }
      stream.fedTo = range.to();
      if (!range.last()) {
        open.put(stream.id, stream);
      }
      streams.add(stream);
    }
    return streams;
  }

  /** {@code fedTo} gives the offset that a stream has reached, by its id. */
  static void checkContinuity(List<StreamRange> ranges, IntToLongFunction fedTo) {
    Map<Integer, Long> ends = new HashMap<>();
    for (StreamRange range : ranges) {
      long expected = ends.getOrDefault(range.streamId(), fedTo.applyAsLong(range.streamId()));
      if (range.from() != expected || range.to() < range.from()) {
        throw new IllegalArgumentException(
            "stream " + range.streamId() + " goes on at " + expected + ", not at " + range.from());
      }
      ends.put(range.streamId(), range.last() ? 0 : range.to());
    }
  }
}
