package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.transport.NotInDriveException;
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
  boolean damaged;

  /** Why the drive cannot hold this input, if so. */
  @Nullable String pipeReason;

  /** Lets go of whatever the input holds. */
  Runnable release = () -> {};

  /** Why its results from here on must not be handed out, if so. */
  @Nullable IOException loss;

  private StoredFile.@Nullable Guard guard;
  private @Nullable RawSource rawSource;
  private long fedBytes;
  private boolean finished;

  /** Whether it is followed, and whether more may then be added to its map. */
  private boolean live;

  private boolean growing;

  /** {@code tree} is null if paths are those of local files. */
  OpenInput(Input<T> input, int streamId, Connection connection, @Nullable FileTree tree) {
    this.input = input;
    this.streamId = streamId;
    try {
      open(input instanceof Input.Part<T> part ? part.file() : input, connection.transport(), tree);
    } catch (NotInDriveException e) {
      pipeReason = e.getMessage();
    } catch (IOException e) {
      failure = e;
    }
    if (pipeReason != null && input instanceof Input.Part) {
      failure = new IOException("it cannot be read in parts: " + pipeReason);
      pipeReason = null;
    } else if (pipeReason != null
        && connection.placement() == SessionOptions.Placement.DRIVE_ONLY) {
      failure = Failures.withoutFallback(pipeReason);
      pipeReason = null;
    }
  }

  long unfedBytes() {
    return finished || loss != null ? 0 : map.end() - fedBytes;
  }

  void rewind() {
    fedBytes = 0;
  }

  void setGrowing(boolean value) {
    live = true;
    growing = value;
  }

  /** Its last result has come. After an early stop, all that is left to feed is its end. */
  void finish() {
    finished = true;
  }

  /** Comes before {@link #recheck}, for all the inputs of a batch. */
  void prepareRecheck() {
    if (guard != null && !finished && loss == null) {
      guard.prepare();
    }
  }

  /** Sets {@link #loss} unless the blocks that were searched are still the file's. */
  void recheck() {
    try {
      if (guard != null && !finished && loss == null) {
        guard.check();
      }
    } catch (IOException e) {
      loss = e;
    }
  }

  /** The next bytes to feed. */
  FeedEntry cut(long maxBytes, int maxRanges) {
    long from = fedBytes;
    List<ByteRange> ranges = map.slice(from, from + Math.min(maxBytes, unfedBytes()), maxRanges);
    for (ByteRange range : ranges) {
      fedBytes += range.lengthBytes();
    }
    return new FeedEntry(streamId, from, ranges, unfedBytes() == 0 && !growing, live);
  }

  RawSource rawSource(RawReader drive) {
    if (rawSource == null) {
      rawSource = new RawSource(drive, map, live);
    }
    return rawSource;
  }

  private void open(Input<T> input, Transport transport, @Nullable FileTree tree)
      throws IOException {
    if (input instanceof Input.File<T> file) {
      if (tree != null) {
        take(tree.find(file.path().toString().getBytes(UTF_8)).locate());
        return;
      }
      BasicFileAttributes attributes = FileKinds.stat(file.path(), file.attributes());
      pipeReason = FileKinds.whyNotInDrive(file.path(), attributes);
      if (pipeReason == null) {
        take(transport.locate(file.path(), attributes));
      }
    } else if (input instanceof Input.Inside<T> inside) {
      take(inside.file().locate());
    } else if (input instanceof Input.Ranges<T> given) {
      map.append(given.ranges());
    } else if (input instanceof Input.Failed<T> failed) {
      failure = failed.cause();
    } else {
      pipeReason = "a pipe or stream has no blocks in the drive";
    }
  }

  private void take(StoredFile stored) throws IOException {
    release = stored.release();
    guard = stored.guard();
    if (!(input instanceof Input.Part<T> part)) {
      map.append(stored.ranges());
      return;
    }
    RangeMap whole = new RangeMap();
    whole.append(stored.ranges());
    if (whole.end() < part.to()) {
      throw new IOException("it has shrunk to " + whole.end() + " bytes");
    }
    map.append(whole.slice(part.from(), part.to(), Integer.MAX_VALUE));
  }
}
