package io.registor.spark.drive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.unpack.Packing;
import io.registor.host.Stats;
import io.registor.host.internal.BlockIo;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.files.FileTree;
import io.registor.protocol.auth.AuthenticationException;
import io.registor.protocol.files.PathBytes;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to a drive. It connects when asked, and again after a failure, for as long as
 * the address allows. A daemon's connection is the link's own; the embedded drive is shared.
 */
public final class DriveLink implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 1000;

  /** The transport waits so long to resume a search, before it is begun again here. */
  private static final int RESUME_SECONDS = 5;

  /** Fewer fetches make a full scan faster. From 512 KiB on, G1 would call their arrays huge. */
  private static final String LARGE_RESULTS = "engine.result_buffer_bytes=491520";

  private static @Nullable Session embedded;

  /** Something that may be done again from its start. */
  public interface Attempt<T> {
    T run() throws IOException;
  }

  private final DriveAddress address;
  private @Nullable Session session;
  private long pauseMillis;
  private long troubledSince;
  private long reconnects;
  private long bytesSearched;
  private long bytesMoved;

  public DriveLink(DriveAddress address) {
    this.address = address;
  }

  public Session session() throws IOException {
    if (session == null) {
      String url = address.url();
      String patience =
          (url.contains("?") ? "&" : "?")
              + "retry="
              + Math.min(RESUME_SECONDS, address.retrySeconds());
      session =
          address.isEmbedded()
              ? embedded()
              : Session.open(
                  SessionOptions.DEFAULT.withDrive(url.contains("retry=") ? url : url + patience));
    }
    return session;
  }

  private static synchronized Session embedded() throws IOException {
    if (embedded == null) {
      embedded =
          Session.open(SessionOptions.DEFAULT.withProfile("default", List.of(LARGE_RESULTS)));
    }
    return embedded;
  }

  /** Starts a search. Give it to {@link #finish} afterwards. */
  public Results<Split> search(ProgramImage program, List<Split> splits) throws IOException {
    if (!session().hasOwnFiles()) {
      return session().search(program, inputs(splits));
    }
    return session()
        .searchInside(
            program,
            tree -> {
              tree.prefetch(
                  splits.stream()
                      .map(split -> new FileTree.Wish(split.path().getBytes(UTF_8), 0))
                      .toList());
              return splits.stream().map(split -> inside(tree, split)).iterator();
            });
  }

  private static Iterator<Input<Split>> inputs(List<Split> splits) {
    return splits.stream()
        .map(
            split ->
                Input.part(
                    Input.file(PathBytes.toPath(split.path().getBytes(UTF_8)), split),
                    split.from(),
                    split.to()))
        .iterator();
  }

  private static Input<Split> inside(FileTree tree, Split split) {
    try {
      return Input.part(
          Input.inside(tree.find(split.path().getBytes(UTF_8)), split), split.from(), split.to());
    } catch (IOException e) {
      return Input.failed(e, split);
    }
  }

  /** Closes a search, and counts what it has cost. */
  public void finish(Results<?> search) {
    search.close();
    Stats stats = search.stats();
    bytesSearched += stats.bytesSearched();
    bytesMoved += stats.bytesToHost();
  }

  /** Whether a file is gzip or zstd. It must have a few bytes. */
  boolean isPacked(String path) throws IOException {
    byte[] head = new byte[Packing.MAGIC_BYTES];
    if (address.isEmbedded()) {
      try (InputStream in = Files.newInputStream(PathBytes.toPath(path.getBytes(UTF_8)))) {
        head = Arrays.copyOf(in.readNBytes(head.length), head.length);
      }
    } else {
      BlockIo blocks = session().blocks();
      List<ByteRange> ranges = session().files(blocks).find(path.getBytes(UTF_8)).locate().ranges();
      if (!ranges.isEmpty() && !ranges.getFirst().isHole()) {
        blocks.read(ranges.getFirst().address(), head, 0, head.length);
      }
    }
    return Packing.of(head) != Packing.NONE;
  }

  /** Tries until it succeeds, or {@link #recover} gives up. */
  public <T> T retrying(Attempt<T> attempt) throws IOException {
    while (true) {
      try {
        T result = attempt.run();
        noteProgress();
        return result;
      } catch (IOException e) {
        recover(e);
      }
    }
  }

  /** The work has come further than before, so the next failure has the whole time again. */
  public void noteProgress() {
    pauseMillis = 0;
  }

  /** Drops the connection and waits a little, or else fails as {@link #failure} does. */
  public void recover(IOException failure) throws IOException {
    if (address.isEmbedded()
        || failure instanceof FileFailure
        || isRefusal(failure.getCause())
        || Thread.currentThread().isInterrupted()) {
      throw failure(failure);
    }
    close();
    troubledSince = pauseMillis == 0 ? System.nanoTime() : troubledSince;
    if (System.nanoTime() - troubledSince >= TimeUnit.SECONDS.toNanos(address.retrySeconds())) {
      throw new IOException(
          address + ": gave up after " + address.retrySeconds() + " s: " + Failures.reason(failure),
          failure);
    }
    reconnects += pauseMillis == 0 ? 1 : 0;
    pauseMillis = Math.clamp(2 * pauseMillis, FIRST_PAUSE_MILLIS, LONGEST_PAUSE_MILLIS);
    try {
      Thread.sleep(pauseMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(failure);
    }
  }

  private static boolean isRefusal(@Nullable Throwable cause) {
    return cause instanceof AuthenticationException
        || (cause instanceof StatusException refused
            && refused.status() == Status.HOST_NOT_ALLOWED);
  }

  /** The failure with the drive's address. */
  public IOException failure(IOException cause) {
    return address.isEmbedded()
        ? cause
        : new IOException(address + ": " + Failures.reason(cause), cause);
  }

  public long reconnects() {
    return reconnects;
  }

  public long bytesSearched() {
    return bytesSearched;
  }

  public long bytesMoved() {
    return bytesMoved;
  }

  @Override
  public void close() {
    if (session != null && !address.isEmbedded()) {
      session.close();
    }
    session = null;
  }
}
