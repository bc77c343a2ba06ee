package io.registor.host.internal;

import io.registor.engine.plugin.Plugins;
import io.registor.protocol.vendor.SearchMode;
import java.nio.file.Path;
import java.util.List;

/**
 * How a {@link Session} is opened.
 *
 * @param drive where the drive is, as {@code --drive} has it; empty for an embedded one
 * @param profile a preset's name or a file's
 * @param folder what the names of that file and of the drive are relative to
 * @param settings {@code KEY=VALUE} changes to the profile, applied in order
 * @param threads workers of the embedded drive and of the fallback, or 0 for all cores
 * @param mode how searches are modelled; only a compared one has the drive's figures in its stats
 * @param background a trace that the searches of a drive in this process run against, or empty
 * @param unpacking overrides that of the mode
 * @param plugins the engines of a drive in this process and of the fallback; the caller closes them
 */
public record SessionOptions(
    String drive,
    String profile,
    Path folder,
    List<String> settings,
    int threads,
    SearchMode mode,
    Placement placement,
    String background,
    Unpacking unpacking,
    Plugins plugins) {
  public static final SessionOptions DEFAULT =
      new SessionOptions(
          "",
          "default",
          Path.of(""),
          List.of(),
          0,
          new SearchMode(false, true, false, 1),
          Placement.PREFER_DRIVE);

  /** Whether files of gzip and zstd are unpacked. */
  public enum Unpacking {
    EXCEPT_FOR_REGEX,
    ALWAYS,
    NEVER
  }

  /** Where searches may run. */
  public enum Placement {
    PREFER_DRIVE,
    /** No fallback: what the drive cannot search fails. */
    DRIVE_ONLY,
    HOST_ONLY
  }

  public SessionOptions(
      String drive,
      String profile,
      Path folder,
      List<String> settings,
      int threads,
      SearchMode mode,
      Placement placement) {
    this(
        drive,
        profile,
        folder,
        settings,
        threads,
        mode,
        placement,
        "",
        Unpacking.EXCEPT_FOR_REGEX,
        Plugins.NONE);
  }

  public SessionOptions withUnpacking(Unpacking other) {
    return new SessionOptions(
        drive, profile, folder, settings, threads, mode, placement, background, other, plugins);
  }

  public SessionOptions withPlugins(Plugins other) {
    return new SessionOptions(
        drive, profile, folder, settings, threads, mode, placement, background, unpacking, other);
  }

  public SessionOptions withDrive(String where) {
    return new SessionOptions(
        where, profile, folder, settings, threads, mode, placement, background, unpacking, plugins);
  }

  public SessionOptions withProfile(String name, List<String> changes) {
    return new SessionOptions(
        drive, name, folder, changes, threads, mode, placement, background, unpacking, plugins);
  }

  public SessionOptions withThreads(int count) {
    return new SessionOptions(
        drive, profile, folder, settings, count, mode, placement, background, unpacking, plugins);
  }

  public SessionOptions withMode(SearchMode other) {
    return new SessionOptions(
        drive,
        profile,
        folder,
        settings,
        threads,
        other,
        placement,
        background,
        unpacking,
        plugins);
  }

  public SessionOptions withPlacement(Placement other) {
    return new SessionOptions(
        drive, profile, folder, settings, threads, mode, other, background, unpacking, plugins);
  }
}
