package io.registor.host.internal;

import io.registor.host.internal.transport.StoredFile;
import io.registor.host.internal.transport.Transport;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.FeedEntry;
import io.registor.protocol.vendor.RangeMap;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input between its opening and its last result. It has failed, or is a pipe for the host to
 * read, or lies in the drive. The thread that pulls results owns it.
 */
final class OpenInput<T> {
  final Input<T> input;
  final int streamId;
  final RangeMap map = new RangeMap();

  @Nullable IOException failure;

  /** Why the drive cannot hold this input, if so. */
  @Nullable String pipeReason;

  /** Lets go of whatever the input holds. */
  Runnable release = () -> {};

  private @Nullable RawSource rawSource;
  private long fedBytes;
  private boolean finished;

  OpenInput(Input<T> input, int streamId, Connection connection) {
    this.input = input;
    this.streamId = streamId;
    try {
      open(connection.transport());
    } catch (IOException e) {
      failure = e;
    }
    if (pipeReason != null && connection.placement() == SessionOptions.Placement.DRIVE_ONLY) {
      failure = Failures.withoutFallback(pipeReason);
      pipeReason = null;
    }
  }

  long fedBytes() {
    return fedBytes;
  }

  long unfedBytes() {
    return finished ? 0 : map.end() - fedBytes;
  }

  boolean isFinished() {
    return finished;
  }

  /** Its last result has come. After an early stop, all that is left to feed is its end. */
  void finish() {
    finished = true;
  }

  /** The next bytes to feed. */
  FeedEntry cut(long maxBytes, int maxRanges) {
    long from = fedBytes;
    List<ByteRange> ranges = map.slice(from, from + Math.min(maxBytes, unfedBytes()), maxRanges);
    for (ByteRange range : ranges) {
      fedBytes += range.lengthBytes();
    }
    return new FeedEntry(streamId, from, ranges, unfedBytes() == 0);
  }

  RawSource rawSource(RawReader drive) {
    if (rawSource == null) {
      rawSource = new RawSource(drive, map);
    }
    return rawSource;
  }

  private void open(Transport transport) throws IOException {
    if (input instanceof Input.File<T> file) {
      BasicFileAttributes attributes = FileKinds.stat(file.path(), file.attributes());
      pipeReason = FileKinds.whyNotInDrive(file.path(), attributes);
      if (pipeReason == null) {
        StoredFile stored = transport.locate(file.path(), attributes);
        release = stored.release();
        map.append(stored.ranges());
      }
    } else if (input instanceof Input.Ranges<T> given) {
      map.append(given.ranges());
    } else if (input instanceof Input.Failed<T> failed) {
      failure = failed.cause();
    } else {
      pipeReason = "a pipe or stream has no blocks in the drive";
    }
  }
}
