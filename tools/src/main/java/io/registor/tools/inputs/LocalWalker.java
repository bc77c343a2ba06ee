package io.registor.tools.inputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.registor.host.internal.Input;
import io.registor.tools.process.Folder;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Walks this host's files. */
final class LocalWalker extends InputWalker<Path> {
  private final Folder workingFolder;

  LocalWalker(Selection selection, Invocation invocation) {
    super(selection, invocation);
    workingFolder = invocation.folder();
  }

  @Override
  Path operand(String name) throws IOException {
    return workingFolder.resolve(name);
  }

  @Override
  String baseName(Path entry) {
    return Folder.nameOf(entry);
  }

  @Override
  BasicFileAttributes attributes(Path path, boolean followLinks) throws IOException {
    return followLinks
        ? Files.readAttributes(path, BasicFileAttributes.class)
        : Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  @Override
  BasicFileAttributes operandAttributes(Path path) throws IOException {
    try {
      return attributes(path, true);
    } catch (NoSuchFileException e) {
      // Java gives ENOTDIR as this too.
      for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
        if (Files.isRegularFile(parent)) {
          throw new NotDirectoryException(parent.toString());
        }
      }
      throw e;
    }
  }

  @Override
  Iterator<Path> entries(Path folder, BasicFileAttributes attributes) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      for (Path entry : listing) {
        entries.add(entry);
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    entries.sort(null);
    return entries.iterator();
  }

  @Override
  Input<Source> input(Path file, BasicFileAttributes attributes, Source source) {
    return Input.file(file, attributes, source);
  }
}
