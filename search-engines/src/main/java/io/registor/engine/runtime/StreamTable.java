package io.registor.engine.runtime;

import io.registor.engine.Engine;
import io.registor.protocol.result.MalformedResultException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** The offset to go on from, in 64 bits, then the engine's state. */
  byte[] export(int streamId) {
    Stream<S> stream = open.get(streamId);
    if (stream == null || stream.done) {
      throw new IllegalStateException("stream " + streamId + " is not open");
    }
    open.remove(streamId);
    byte[] state = engine.exportState(stream.state);
    ByteBuffer exported = ByteBuffer.allocate(Long.BYTES + state.length);
    return exported.order(ByteOrder.LITTLE_ENDIAN).putLong(stream.fedTo).put(state).array();
  }

  long adopt(int streamId, byte[] exported) throws MalformedResultException {
    if (open.containsKey(streamId)) {
      throw new IllegalStateException("stream " + streamId + " is already open");
    }
    long offset =
        exported.length < Long.BYTES
            ? -1
            : ByteBuffer.wrap(exported).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (offset < 0) {
      throw new MalformedResultException("an exported stream lacks its offset");
    }
    S state = engine.importState(Arrays.copyOfRange(exported, Long.BYTES, exported.length));
    Stream<S> stream = new Stream<>(streamId, state, offset);
    stream.begun = true;
    stream.knowledge = engine.knowledge(state);
    open.put(streamId, stream);
    return offset;
  }
}
