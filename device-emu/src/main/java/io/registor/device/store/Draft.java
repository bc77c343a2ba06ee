package io.registor.device.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A drive's folder while it is being made. Unless it is kept it is undone, also on Ctrl-C. */
final class Draft implements Closeable {
  private final Path folder;
  private final boolean folderIsNew;
  private final Thread hook = new Thread(this::undoAtExit);
  private boolean settled;

  private Draft(Path folder, boolean folderIsNew) {
    this.folder = folder;
    this.folderIsNew = folderIsNew;
  }

  /** Of two that begin together, only one can create the {@code firstFile}. */
  static Draft begin(Path folder, String firstFile) throws IOException {
    boolean isNew = !Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
    if (isNew) {
      Files.createDirectories(folder);
    }
    try {
      if (!Files.isDirectory(folder) || !entries(folder).isEmpty()) {
        throw new FileAlreadyExistsException(folder.toString());
      }
      Files.createFile(folder.resolve(firstFile));
    } catch (FileAlreadyExistsException e) {
      throw new IOException("exists, and is not an empty folder", e);
    }
    Draft draft = new Draft(folder, isNew);
    Runtime.getRuntime().addShutdownHook(draft.hook);
    return draft;
  }

  /** Follows no link. */
  static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : entries(path)) {
        deleteTree(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  synchronized void keep() {
    settled = true;
  }

  @Override
  public void close() throws IOException {
    undo();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The process is ending, and the hook finds nothing left to do.
    }
  }

  private synchronized void undo() throws IOException {
    if (!settled) {
      settled = true;
      for (Path entry : entries(folder)) {
        deleteTree(entry);
      }
      if (folderIsNew) {
        Files.delete(folder.toRealPath());
      }
    }
  }

  private void undoAtExit() {
    try {
      undo();
    } catch (IOException ignored) {
      // What is left has no description, so it is not taken for a sound drive.
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}
