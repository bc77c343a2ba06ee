package io.registor.spark.drive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.files.Glob;
import io.registor.host.internal.files.GlobExpansion;
import io.registor.protocol.files.PathBytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Finds the files that some paths, globs and folders name in one drive. */
public final class Listing extends GlobExpansion {
  private static final int DRIVES_AT_ONCE = 64;

  /** Deeper folders are taken for a loop of links. */
  private static final int MAX_DEPTH = 32;

  /** Null if the files are local. */
  private final @Nullable FileTree tree;

  private final Map<String, Split> files = new LinkedHashMap<>();
  private final Set<String> foundPaths = new HashSet<>();

  private Listing(@Nullable FileTree tree) {
    this.tree = tree;
  }

  /**
   * All files of each drive, as they are now. A drive may have none.
   *
   * @throws UncheckedIOException if a drive stays down, or a path names nothing in any
   */
  public static List<DrivePartition> of(List<DriveAddress> drives, List<String> paths) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            DRIVES_AT_ONCE, Thread.ofPlatform().daemon().name("registor-listing").factory());
    try {
      List<Future<Listing>> listings =
          drives.stream().map(drive -> pool.submit(() -> of(drive, paths))).toList();
      List<DrivePartition> all = new ArrayList<>();
      List<String> missing = new ArrayList<>(paths);
      for (int index = 0; index < drives.size(); index++) {
        Listing listing = listings.get(index).get();
        all.add(new DrivePartition(drives.get(index), List.copyOf(listing.files.values())));
        missing.removeAll(listing.foundPaths);
      }
      if (!missing.isEmpty()) {
        throw unchecked(
            new FileFailure(
                missing.getFirst(),
                "No such file or directory"
                    + (drives.getFirst().isEmbedded() ? "" : " in any drive"),
                null));
      }
      return all;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw unchecked(cause);
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unchecked(new InterruptedIOException("the listing was interrupted"));
    } finally {
      pool.shutdownNow();
    }
  }

  public static UncheckedIOException unchecked(IOException failure) {
    return new UncheckedIOException(failure.getMessage(), failure);
  }

  private static Listing of(DriveAddress drive, List<String> paths) throws IOException {
    try (DriveLink link = new DriveLink(drive)) {
      return link.retrying(
          () -> {
            Listing listing =
                new Listing(
                    drive.isEmbedded() ? null : link.session().files(link.session().blocks()));
            for (String path : paths) {
              listing.addAll(path);
            }
            return listing;
          });
    }
  }

  private void addAll(String path) throws IOException {
    for (String name : firstWildcard(path) < 0 ? List.of(path) : expand(path)) {
      try {
        look(name, true);
      } catch (NoSuchFileException | NotDirectoryException absent) {
        continue;
      } catch (IOException e) {
        throw FileFailure.of(name, e);
      }
      foundPaths.add(path);
      if (name.equals(path) || !isMarker(name.substring(name.lastIndexOf('/') + 1))) {
        add(name, 0);
      }
    }
    for (Map.Entry<String, IOException> failure : failures.entrySet()) {
      throw FileFailure.of(failure.getKey(), failure.getValue());
    }
  }

  private void add(String name, int depth) throws IOException {
    try {
      BasicFileAttributes attributes = attributes(name);
      if (attributes.isRegularFile()) {
        files.putIfAbsent(name, Split.whole(name, attributes.size()));
      } else if (!attributes.isDirectory() && depth == 0) {
        throw new IOException("it is no regular file");
      } else if (depth == MAX_DEPTH) {
        throw new IOException("folders are nested over " + MAX_DEPTH + " deep");
      } else if (attributes.isDirectory()) {
        for (String entry : entries(name)) {
          if (!isMarker(entry)) {
            add(name + (name.endsWith("/") ? "" : "/") + entry, depth + 1);
          }
        }
      }
    } catch (IOException e) {
      throw FileFailure.of(name, e);
    }
  }

  /** Spark writes such files beside its data, and reads none of them. */
  private static boolean isMarker(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  @Override
  protected List<String> matches(String folder, String part) throws IOException {
    return entries(folder).stream().filter(new Glob(part, true)::matches).toList();
  }

  @Override
  protected void look(String name, boolean followLinks) throws IOException {
    attributes(name);
  }

  private BasicFileAttributes attributes(String name) throws IOException {
    byte[] path = name.getBytes(UTF_8);
    return tree != null
        ? tree.find(path)
        : Files.readAttributes(PathBytes.toPath(path), BasicFileAttributes.class);
  }

  private List<String> entries(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    if (tree != null) {
      tree.find(folder.getBytes(UTF_8))
          .entries()
          .forEachRemaining(entry -> names.add(new String(entry.name(), UTF_8)));
    } else {
      try (DirectoryStream<Path> entries =
          Files.newDirectoryStream(PathBytes.toPath(folder.getBytes(UTF_8)))) {
        entries.forEach(entry -> names.add(new String(PathBytes.nameOf(entry), UTF_8)));
      }
    }
    names.sort(null);
    return names;
  }
}
