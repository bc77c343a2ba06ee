package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.Media;
import io.registor.engine.ByteSource;
import io.registor.engine.runtime.StreamRange;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.RangeMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The streams of one search that have been fed but not ended. The controller's thread owns it. */
final class StreamTable {
  static final int MAX_OPEN_STREAMS = 4096;

  /** An engine may go back to the start of a line, so a stream keeps that line's ranges. */
  static final int MAX_RETAINED_RANGES = 1 << 18;

  private final Media media;
  private final Map<Integer, Source> open = new HashMap<>();
  private int highestId = -1;

  StreamTable(Media media) {
    this.media = media;
  }

  /** Appends a feed's ranges to their streams. A refused feed changes nothing. */
  List<StreamRange> extend(List<FeedEntry> entries) throws StatusException {
    check(entries);
    List<StreamRange> ranges = new ArrayList<>(entries.size());
    for (FeedEntry entry : entries) {
      int id = entry.streamId();
      Source source = open.remove(id);
      if (source == null) {
        source = new Source(entry);
        media.expect(source.address);
        highestId = id;
      }
      if (!entry.last()) {
        open.put(id, source);
      }
      source.map.append(entry.ranges());
      ranges.add(new StreamRange(id, source, entry.offset(), source.map.end(), entry.last()));
    }
    return ranges;
  }

  private void check(List<FeedEntry> entries) throws StatusException {
    int previousId = -1;
    int openCount = open.size();
    for (FeedEntry entry : entries) {
      require(entry.streamId() > previousId, Status.INVALID_FIELD);
      previousId = entry.streamId();
      Source source = open.get(entry.streamId());
      if (source == null) {
        require(entry.streamId() > highestId && entry.offset() == 0, Status.SEQUENCE_ERROR);
        openCount++;
      } else {
        require(entry.offset() == source.map.end(), Status.SEQUENCE_ERROR);
        require(source.map.rangeCount() <= MAX_RETAINED_RANGES, Status.LIMIT_EXCEEDED);
      }
      openCount -= entry.last() ? 1 : 0;
      for (ByteRange range : entry.ranges()) {
        long lastStart = media.capacityBytes() - range.lengthBytes();
        require(
            range.isHole() || (range.address() >= 0 && range.address() <= lastStart),
            Status.LBA_OUT_OF_RANGE);
      }
    }
    require(openCount <= MAX_OPEN_STREAMS, Status.LIMIT_EXCEEDED);
  }

  /** Reads a stream from the media, on the workers. */
  private final class Source implements ByteSource {
    final RangeMap map = new RangeMap();
    final long address;
    private final boolean live;

    Source(FeedEntry first) {
      address = first.ranges().isEmpty() ? ByteRange.HOLE : first.ranges().getFirst().address();
      live = first.live();
    }

    @Override
    public boolean isLive() {
      return live;
    }

    @Override
    public void read(long offset, byte[] target, int from, int length) throws StatusException {
      int at = from;
      for (ByteRange range : map.slice(offset, offset + length, Integer.MAX_VALUE)) {
        int count = (int) range.lengthBytes();
        if (range.isHole()) {
          Arrays.fill(target, at, at + count, (byte) 0);
        } else {
          media.read(range.address(), target, at, count);
        }
        at += count;
      }
      // Only a read that runs ahead of an early stop can find its ranges gone.
      require(at == from + length, Status.ABORTED);
    }

    @Override
    public void release(long offset) {
      map.forgetBefore(offset);
      if (offset == Long.MAX_VALUE) {
        media.forget(address);
      }
    }
  }
}
