package io.registor.host;

import static java.util.Objects.requireNonNull;

import io.registor.engine.plugin.Plugins;
import io.registor.host.internal.Input;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.host.internal.SessionOptions.Unpacking;
import io.registor.plugin.Plugin;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchMode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A drive that searches files next to its flash, and returns only the results. Thread-safe.
 *
 * <p>The five {@code register} calls are the paper's, and take patterns in Perl's syntax:
 *
 * {@snippet :
 * try (Registor drive = Registor.open()) {
 *   for (Match m : drive.registerSyncRead(path, "ERROR \\d+")) {
 *     System.out.println(m.line() + " " + m.offset() + " " + m.length() + " " + m.text());
 *   }
 * }
 * }
 *
 * <p>They are conveniences over {@link #search}, which streams any number of results:
 *
 * {@snippet :
 * Program<Match> errors = Program.regex("error \\d+", Program.Flag.IGNORE_CASE);
 * try (Registor drive = Registor.builder().profile("paper").threads(4).open();
 *     Search<Match> search = drive.search(errors, List.of(path))) {
 *   search.forEach(match -> System.out.println(match.text()));
 *   System.out.println(search.stats().ranOn());
 * }
 * }
 */
public final class Registor implements AutoCloseable {
  /** The calls that return a list fail if there are more matches than this. */
  static final int MAX_LISTED_MATCHES = 1_000_000;

  /** The calls that return a list fail if the matches have more bytes than this, in all. */
  static final int MAX_LISTED_BYTES = 128 << 20;

  private final Session session;
  private final Plugins plugins;
  private final BackgroundReads background = new BackgroundReads();

  private Registor(Session session, Plugins plugins) {
    this.session = session;
    this.plugins = plugins;
  }

  /** Opens an embedded drive with the default profile. Local files are attached as needed. */
  public static Registor open() throws DriveException {
    return builder().open();
  }

  /**
   * Opens a stored drive's folder, a raw image, a block device, {@code nvme-tcp://HOST:PORT} or
   * {@code kernel}. See {@link Builder#drive}.
   */
  public static Registor open(String where) throws DriveException {
    return builder().drive(where).open();
  }

  /** Starts to describe a drive. */
  public static Builder builder() {
    return new Builder();
  }

  /** Searches files, each up to the size that it has when the search reaches it. */
  public <R> Search<R> search(Program<R> program, List<Path> files) throws DriveException {
    return new Search<>(
        program,
        session.searchFiles(program.image(), files.stream().map(Registor::file).toList()),
        files.size() > 1);
  }

  /**
   * Searches a stream on the host, as its bytes arrive. Another thread reads the stream, some way
   * ahead of the results, and does not close it.
   */
  public <R> Search<R> search(Program<R> program, InputStream stream) throws DriveException {
    return start(program, Input.stream(stream, Optional.<Path>empty()));
  }

  /**
   * The paper's {@code register_sync_read}: all matches in a file.
   *
   * @throws ProgramSyntaxException if the pattern is refused
   * @throws DriveException past 1,000,000 matches, or 128 MiB of their text
   */
  public List<Match> registerSyncRead(Path file, String regex) throws IOException {
    return list(start(regex, file(file)));
  }

  /**
   * The paper's {@code register_async_read}: {@link #registerSyncRead} in the background.
   * Cancelling the future cancels the search.
   *
   * @throws ProgramSyntaxException at once; all other failures come through the future
   */
  public CompletableFuture<List<Match>> registerAsyncRead(Path file, String regex) {
    return listLater(regex, file(file));
  }

  /**
   * The paper's {@code register_file_layout}: a regular file's extents, in file order, for the two
   * block calls. An embedded drive attaches the file, and keeps the latest 65,536 attached.
   *
   * @throws DriveException if the file is inline, or in smaller blocks that do not line up
   */
  public List<Extent> registerFileLayout(Path file) throws IOException {
    List<Extent> extents = new ArrayList<>();
    long offset = 0;
    for (ByteRange range : session.layout(file)) {
      if (offset % Extent.BLOCK_BYTES != 0
          || (!range.isHole() && range.address() % Extent.BLOCK_BYTES != 0)) {
        throw new DriveException(
            file + ": its bytes do not lie in whole blocks of " + Extent.BLOCK_BYTES);
      }
      if (!range.isHole()) {
        long blocks = Math.ceilDiv(range.lengthBytes(), Extent.BLOCK_BYTES);
        extents.add(new Extent(offset, range.address() / Extent.BLOCK_BYTES, blocks));
      }
      offset += range.lengthBytes();
    }
    return List.copyOf(extents);
  }

  /**
   * The paper's {@code register_blk_sync_read}: all matches in consecutive blocks, which are one
   * text. Lines and offsets count from the first block. The limits are those of {@link
   * #registerSyncRead}.
   *
   * @throws IllegalArgumentException if {@code slba} or {@code blocks} is negative or past any
   *     drive
   * @throws DriveException if a block belongs to no file
   */
  public List<Match> registerBlkSyncRead(long slba, long blocks, String regex) throws IOException {
    return list(start(regex, blocks(slba, blocks)));
  }

  /**
   * The paper's {@code register_blk_async_read}: {@link #registerBlkSyncRead} in the background, as
   * {@link #registerAsyncRead} is.
   */
  public CompletableFuture<List<Match>> registerBlkAsyncRead(long slba, long blocks, String regex) {
    return listLater(regex, blocks(slba, blocks));
  }

  /** Ends the drive's threads. Unfinished and later searches fail with a {@link DriveException}. */
  @Override
  public void close() {
    session.close();
    background.close();
    plugins.close();
  }

  private <R> Search<R> start(Program<R> program, Input<Optional<Path>> input)
      throws DriveException {
    return new Search<>(program, session.search(program.image(), List.of(input).iterator()), false);
  }

  private Search<Match> start(String regex, Input<Optional<Path>> input) throws DriveException {
    return start(Program.regex(regex), input);
  }

  private CompletableFuture<List<Match>> listLater(String regex, Input<Optional<Path>> input) {
    try {
      Search<Match> search = start(regex, input);
      return background.submit(() -> list(search), search::close);
    } catch (DriveException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static List<Match> list(Search<Match> search) throws IOException {
    try (search) {
      List<Match> matches = new ArrayList<>();
      long bytes = 0;
      for (Match match = search.read(); match != null; match = search.read()) {
        bytes += match.length();
        if (matches.size() == MAX_LISTED_MATCHES || bytes > MAX_LISTED_BYTES) {
          throw new DriveException(
              "more than %d matches or %d bytes of them: stream them with search()"
                  .formatted(MAX_LISTED_MATCHES, MAX_LISTED_BYTES));
        }
        matches.add(match);
      }
      return matches;
    }
  }

  private static Input.File<Optional<Path>> file(Path file) {
    return new Input.File<>(file, null, Optional.of(file));
  }

  private static Input<Optional<Path>> blocks(long slba, long blocks) {
    if (slba < 0 || blocks < 0 || blocks > Long.MAX_VALUE / Extent.BLOCK_BYTES - slba) {
      throw new IllegalArgumentException("no drive has " + blocks + " blocks from block " + slba);
    }
    ByteRange range = new ByteRange(slba * Extent.BLOCK_BYTES, blocks * Extent.BLOCK_BYTES);
    return Input.ranges(List.of(range), Optional.empty());
  }

  /** Describes a drive. Not thread-safe. */
  public static final class Builder {
    private final List<String> settings = new ArrayList<>();
    private final List<Path> pluginFolders = new ArrayList<>();
    private final List<Plugin> givenPlugins = new ArrayList<>();
    private String drive = SessionOptions.DEFAULT.drive();
    private String profile = SessionOptions.DEFAULT.profile();
    private int threads = SessionOptions.DEFAULT.threads();
    private long seed = SessionOptions.DEFAULT.mode().seed();
    private Fidelity fidelity = Fidelity.FAST;
    private Placement placement = SessionOptions.DEFAULT.placement();

    private Unpacking unpacking = SessionOptions.DEFAULT.unpacking();

    private Builder() {}

    /**
     * Where the drive is, as {@code --drive} has it; by default it is embedded. Paths then name
     * files inside that drive, and relative ones start at its root. With {@code kernel} they are
     * local paths on the mounted drive.
     */
    public Builder drive(String where) {
      drive = requireNonNull(where);
      return this;
    }

    /**
     * The drive to model: {@code default}, {@code paper}, {@code mqsim}, {@code 970pro}, or the
     * name of a TOML file.
     */
    public Builder profile(String name) {
      profile = name;
      return this;
    }

    /** Changes one value of the profile, such as {@code flash.channels}. */
    public Builder set(String key, long value) {
      return set(key, Long.toString(value));
    }

    /** The same, for any value: {@code set("engine.dispatch", "fixed")}. */
    public Builder set(String key, String value) {
      settings.add(key + "=" + value);
      return this;
    }

    /** How closely the engine is modelled; {@link Fidelity#FAST} by default. */
    public Builder fidelity(Fidelity value) {
      fidelity = requireNonNull(value);
      return this;
    }

    /** How many threads search. By default, or if 0, one for each core. */
    public Builder threads(int count) {
      threads = count;
      return this;
    }

    /** The seed of the timing model. It has no effect on results. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Whether what the drive cannot search runs on the host, as by default, or fails. */
    public Builder fallback(boolean allowed) {
      placement = allowed ? Placement.PREFER_DRIVE : Placement.DRIVE_ONLY;
      return this;
    }

    /** Whether files of gzip and zstd are unpacked. By default they are, except for a regex. */
    public Builder decompress(boolean wanted) {
      unpacking = wanted ? Unpacking.ALWAYS : Unpacking.NEVER;
      return this;
    }

    /**
     * Adds the engines in a folder's jars, for {@link Program#plugin}. A daemon has its own, and
     * its client needs these only for what is searched on the host, such as a stream.
     */
    public Builder plugins(Path folder) {
      pluginFolders.add(requireNonNull(folder));
      return this;
    }

    /** The same for an engine that needs no jar, as in its own tests. */
    public Builder plugin(Plugin engine) {
      givenPlugins.add(requireNonNull(engine));
      return this;
    }

    /**
     * Starts the drive.
     *
     * @throws IllegalArgumentException if a profile, key or value is unknown or out of range, or a
     *     plug-in cannot be loaded
     */
    public Registor open() throws DriveException {
      SearchMode mode = new SearchMode(fidelity == Fidelity.CYCLE, true, false, seed);
      Plugins plugins = Plugins.load(Path.of(""), pluginFolders, givenPlugins);
      SessionOptions options =
          new SessionOptions(
              drive, profile, Path.of(""), List.copyOf(settings), threads, mode, placement);
      try {
        return new Registor(
            Session.open(options.withUnpacking(unpacking).withPlugins(plugins)), plugins);
      } catch (DriveException | RuntimeException e) {
        plugins.close();
        throw e;
      }
    }
  }
}
