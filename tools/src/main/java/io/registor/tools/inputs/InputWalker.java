package io.registor.tools.inputs;

import io.registor.host.internal.Input;
import io.registor.host.internal.files.Glob;
import io.registor.host.internal.files.GlobExpansion;
import io.registor.tools.inputs.Selection.Devices;
import io.registor.tools.inputs.Selection.Directories;
import io.registor.tools.inputs.Selection.Names;
import io.registor.tools.inputs.Source.Kind;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Turns the operands into inputs, one at a time, expanding globs and walking folders depth first
 * and in the order of their names' bytes. What cannot be searched becomes a failed input, so its
 * message keeps its place among the results.
 *
 * @param <N> a name that leads to a file
 */
abstract class InputWalker<N> implements Iterator<Input<Source>> {
  /** A folder being walked, and what its entries' names start with. */
  private record Level<N>(BasicFileAttributes folder, String prefix, Iterator<N> entries) {}

  private final Selection selection;
  private final Invocation invocation;
  private final boolean walksWorkingFolder;
  private final ArrayDeque<Input<Source>> globFailures = new ArrayDeque<>();
  private @Nullable Iterator<String> operands;
  private boolean several;
  private final Deque<Level<N>> levels = new ArrayDeque<>();

  /** Searching this file would find our own output, without end. */
  private final @Nullable BasicFileAttributes outputFile;

  private @Nullable Input<Source> next;

  InputWalker(Selection selection, Invocation invocation) {
    this.selection = selection;
    this.invocation = invocation;
    walksWorkingFolder = selection.files.isEmpty() && selection.directories == Directories.RECURSE;

    outputFile = selection.avoidsOutput ? invocation.streams().outFile() : null;
  }

  abstract N operand(String name) throws IOException;

  /** The last part of an entry's name. */
  abstract String baseName(N entry);

  abstract BasicFileAttributes attributes(N name, boolean followLinks) throws IOException;

  BasicFileAttributes operandAttributes(N operand) throws IOException {
    return attributes(operand, true);
  }

  /** In the order of their names' bytes. */
  abstract Iterator<N> entries(N folder, BasicFileAttributes attributes) throws IOException;

  abstract Input<Source> input(N file, BasicFileAttributes attributes, Source source);

  static String withoutFinalSlashes(String name) {
    int end = name.length();
    while (end > 1 && name.charAt(end - 1) == '/') {
      end--;
    }
    return name.substring(0, end);
  }

  @Override
  public boolean hasNext() {
    if (operands == null) {
      operands = expandOperands().iterator();
    }
    while (next == null) {
      Level<N> level = levels.peek();
      if (!globFailures.isEmpty()) {
        next = globFailures.removeFirst();
      } else if (level == null) {
        if (!operands.hasNext()) {
          return false;
        }
        next = visitOperand(operands.next());
      } else if (level.entries().hasNext()) {
        next = visitEntry(level.prefix(), level.entries().next());
      } else {
        levels.pop();
      }
    }
    return true;
  }

  @Override
  public Input<Source> next() {
    Input<Source> input = hasNext() ? next : null;
    if (input == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return input;
  }

  private List<String> expandOperands() {
    List<String> names = new ArrayList<>();
    GlobExpansion globs = null;
    for (String operand : selection.operands()) {
      if (GlobExpansion.firstWildcard(operand) < 0) {
        names.add(operand);
      } else {
        globs = globs != null ? globs : new Globs();
        names.addAll(globs.expand(operand));
      }
    }
    several = names.size() + (globs == null ? 0 : globs.failures.size()) > 1;
    if (globs != null) {
      globs.failures.forEach(
          (name, cause) -> globFailures.add(Input.failed(cause, source(Kind.FILE, name, null))));
    }
    return names;
  }

  /** Null for what is skipped, and for a folder that is entered. */
  private @Nullable Input<Source> visitOperand(String name) {
    if (name.equals("-")) {
      return standardInput();
    }
    try {
      N path = operand(name);
      BasicFileAttributes attributes = operandAttributes(path);
      if (!attributes.isDirectory()) {
        boolean skipped = attributes.isOther() && selection.devices == Devices.SKIP;
        return skipped || !selection.fileFilter.keeps(name) ? null : file(path, attributes, name);
      }
      if (walksWorkingFolder) {
        enter(path, attributes, "");
      } else if (selection.directories != Directories.SKIP && selection.folderFilter.keeps(name)) {
        if (selection.directories == Directories.READ) {
          return Input.failed(new IOException("Is a directory"), source(Kind.FOLDER, name, null));
        }
        String trimmed = withoutFinalSlashes(name);
        enter(path, attributes, trimmed.equals("/") ? trimmed : trimmed + "/");
      }
      return null;
    } catch (IOException e) {
      return Input.failed(e, source(Kind.FILE, name, null));
    }
  }

  private @Nullable Input<Source> visitEntry(String prefix, N path) {
    String baseName = baseName(path);
    String name = prefix + baseName;
    BasicFileAttributes attributes;
    try {
      attributes = attributes(path, selection.followLinks);
    } catch (IOException e) {
      return selection.fileFilter.keeps(baseName)
          ? Input.failed(e, source(Kind.FILE, name, null))
          : null;
    }
    if (!attributes.isDirectory()) {
      boolean wanted =
          attributes.isRegularFile() || (attributes.isOther() && selection.devices == Devices.READ);
      return wanted && selection.fileFilter.keeps(baseName) ? file(path, attributes, name) : null;
    }
    if (!selection.folderFilter.keeps(baseName)) {
      return null;
    }
    for (Level<N> level : levels) {
      if (isSameFile(attributes, level.folder())) {
        return Input.failed(
            new IOException("warning: recursive directory loop"), source(Kind.LOOP, name, null));
      }
    }
    try {
      enter(path, attributes, name + "/");
      return null;
    } catch (IOException e) {
      return Input.failed(e, source(Kind.FILE, name, null));
    }
  }

  private void enter(N folder, BasicFileAttributes attributes, String prefix) throws IOException {
    levels.push(new Level<>(attributes, prefix, entries(folder, attributes)));
  }

  private Input<Source> file(N path, BasicFileAttributes attributes, String name) {
    Source source = source(Kind.FILE, name, attributes);
    return isSameFile(attributes, outputFile)
        ? alsoOutput(source)
        : input(path, attributes, source);
  }

  private Input<Source> standardInput() {
    BasicFileAttributes attributes = invocation.streams().inFile();
    Source source = source(Kind.STANDARD_INPUT, selection.label, attributes);
    return attributes != null && isSameFile(attributes, outputFile)
        ? alsoOutput(source)
        : Input.stream(invocation.streams().in(), source);
  }

  private Source source(Kind kind, String name, @Nullable BasicFileAttributes attributes) {

    boolean showsName =
        selection.names == Names.ALWAYS
            || (selection.names == Names.AMONG_SEVERAL && (several || !levels.isEmpty()));
    long size =
        attributes != null && attributes.isRegularFile() ? attributes.size() : Source.UNKNOWN_SIZE;
    return new Source(kind, name, showsName, size);
  }

  private static Input<Source> alsoOutput(Source source) {
    return Input.failed(new IOException("input file is also the output"), source);
  }

  private static boolean isSameFile(BasicFileAttributes one, @Nullable BasicFileAttributes other) {
    return other != null && one.fileKey() != null && one.fileKey().equals(other.fileKey());
  }

  private final class Globs extends GlobExpansion {
    @Override
    protected List<String> matches(String folder, String part) throws IOException {
      boolean utf8 = invocation.utf8();
      Glob glob = new Glob(OsText.characters(part, utf8), utf8);
      List<String> names = new ArrayList<>();
      N place = operand(folder);
      for (Iterator<N> entries = entries(place, attributes(place, true)); entries.hasNext(); ) {
        String name = baseName(entries.next());
        if (glob.matches(OsText.characters(name, utf8))) {
          names.add(name);
        }
      }
      names.sort(new NaturalOrder());
      return names;
    }

    @Override
    protected void look(String name, boolean followLinks) throws IOException {
      if (followLinks) {
        operandAttributes(operand(name));
      } else {
        attributes(operand(name), false);
      }
    }
  }
}
