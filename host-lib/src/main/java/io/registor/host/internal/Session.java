package io.registor.host.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.internal.files.Ext4Tree;
import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.files.FolderView;
import io.registor.host.internal.files.ServedTree;
import io.registor.host.internal.transport.Transport;
import io.registor.host.internal.transport.Transports;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.files.PathBytes;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A drive and the host's fallback. Thread-safe. */
public final class Session implements AutoCloseable {
  public static final int MAX_THREADS = 1024;

  static final String CLOSED = "the drive is closed";

  /** For the engines' caches and slices. The embedded drive and the fallback share it. */
  private static final long RUNTIME_MEMORY_BYTES = 128L << 20;

  private static final int MAX_VIEWS = 512;

  private final Connection connection;
  private final String where;
  private final Layouts layouts;
  private final ArrayDeque<FolderView> views = new ArrayDeque<>();
  private final Cleanups searches = new Cleanups();

  private Session(Connection connection, String where) {
    this.connection = connection;
    this.where = where;
    this.layouts = new Layouts(connection.transport());
  }

  /**
   * Opens a drive.
   *
   * @throws IllegalArgumentException with one line for the user, if an option is wrong
   */
  public static Session open(SessionOptions options) throws DriveException {
    return open(options, options.plugins());
  }

  /** The same, with other engines in both drive and fallback. */
  public static Session open(SessionOptions options, EngineLoader loader) throws DriveException {
    SearchRuntime runtime = new SearchRuntime(threadCount(options), RUNTIME_MEMORY_BYTES);
    Transport transport = Transports.open(options, runtime, loader);
    try {
      return new Session(Connection.identify(transport, runtime, loader, options), options.drive());
    } catch (DriveException e) {
      transport.close();
      throw e;
    }
  }

  /** Whether the drive runs programs on modelled hardware, or checks that it could. */
  public boolean modelsHardware() {
    return connection.mode().cycle()
        || (connection.transport().profileValues().get("engine.strict") instanceof Boolean strict
            && strict);
  }

  /** The drive's blocks, on a queue of their own. */
  public BlockIo blocks() {
    return new BlockIo(connection.transport().openIoQueue(), connection.namespace());
  }

  /** Starts a search. Inputs are pulled as needed, a bounded way ahead of the results. */
  public <T> Results<T> search(ProgramImage program, Iterator<? extends Input<T>> inputs)
      throws DriveException {
    checkOpen();
    return new ResultCursor<T>(connection, program, searches).over(inputs);
  }

  public boolean isRemote() {
    return connection.transport().isRemote();
  }

  /** Whether paths name files inside the drive, and not local ones. */
  public boolean hasOwnFiles() {
    return !connection.transport().locatesLocalFiles();
  }

  /** Starts a search whose inputs come from a walk of the drive's own files. */
  public <T> Results<T> searchInside(
      ProgramImage program, Function<? super FileTree, Iterator<? extends Input<T>>> walk)
      throws DriveException {
    checkOpen();
    ResultCursor<T> cursor = new ResultCursor<>(connection, program, searches);
    try {
      return cursor.over(walk.apply(readable(cursor.tree())));
    } catch (DriveException e) {
      cursor.close();
      throw e;
    }
  }

  /**
   * Starts a search that goes on as the files grow and rotate, until it is closed. The failures
   * come first.
   */
  public <T> Results<T> follow(ProgramImage program, List<Followed<T>> names, List<Input<T>> failed)
      throws DriveException {
    checkOpen();
    if (!where.isEmpty() && !connection.limits().servesFolder()) {
      throw new DriveException("only local files and those of serve --files can be followed");
    }
    if (names.size() > FileRecords.MAX_FOLLOWED) {
      throw new DriveException(
          "at most " + FileRecords.MAX_FOLLOWED + " files can be followed, not " + names.size());
    }
    return new FollowCursor<>(connection, program, searches, names, failed);
  }

  /** Starts a search of files that are named in advance, which a remote drive looks up together. */
  public <T> Results<T> searchFiles(ProgramImage program, List<Input.File<T>> files)
      throws DriveException {
    if (!connection.limits().servesFolder()) {
      return search(program, files.iterator());
    }
    return searchInside(
        program,
        tree -> {
          tree.prefetch(
              files.stream().map(file -> new FileTree.Wish(PathBytes.of(file.path()), 0)).toList());
          return files.iterator();
        });
  }

  /** The drive's own files as they are now, read through {@code blocks}. */
  public FileTree files(BlockIo blocks) throws DriveException {
    checkOpen();
    if (connection.limits().servesFolder()) {
      return new ServedTree(openView());
    }
    return readable(hasOwnFiles() ? Ext4Tree.in(blocks) : null);
  }

  /**
   * Where a regular file lies in the drive. An attached one stays there for {@link Input#ranges}.
   */
  public List<ByteRange> layout(Path file) throws IOException {
    checkOpen();
    return hasOwnFiles()
        ? files(blocks()).find(file.toString().getBytes(UTF_8)).locate().ranges()
        : layouts.of(file);
  }

  /** Searches that are still open fail. */
  @Override
  public void close() {
    searches.runAll();
    connection.transport().close();
    connection.runtime().close();
  }

  /** The files of the latest few stay attached. */
  private synchronized FolderView openView() {
    if (views.size() == MAX_VIEWS) {
      views.removeFirst().close();
    }
    views.add(new FolderView(connection.transport().openIoQueue()));
    return views.getLast();
  }

  private FileTree readable(@Nullable FileTree tree) throws DriveException {
    if (tree == null) {
      throw new DriveException(
          "the files of " + (where.isEmpty() ? "an embedded drive" : where) + " are local ones");
    }
    try {
      tree.check();
      return tree;
    } catch (IOException e) {
      throw new DriveException(where + ": " + Failures.reason(e), e);
    }
  }

  private void checkOpen() throws DriveException {
    if (searches.haveRun()) {
      throw new DriveException(CLOSED);
    }
  }

  private static int threadCount(SessionOptions options) {
    int threads = options.threads();
    if (threads < 0 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "the number of threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
  }
}
