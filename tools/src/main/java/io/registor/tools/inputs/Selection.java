package io.registor.tools.inputs;

import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.FileTree;
import io.registor.protocol.program.ProgramImage;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which inputs a command line names. Only the parsing of that line changes it. */
public final class Selection {
  /** When a result starts with its file's name. */
  public enum Names {
    ALWAYS,
    NEVER,
    AMONG_SEVERAL
  }

  public enum Directories {
    READ,
    RECURSE,
    SKIP
  }

  public enum Devices {
    READ,
    READ_IF_NAMED,
    SKIP
  }

  private enum Order {
    GIVEN,
    NAME,
    MODIFIED
  }

  public static final String DEFAULT_LABEL = "(standard input)";

  public final NameFilter fileFilter;
  public final NameFilter folderFilter;
  public List<String> files = List.of();
  public Names names = Names.AMONG_SEVERAL;
  public String label = DEFAULT_LABEL;
  public Directories directories = Directories.READ;
  public Devices devices = Devices.READ_IF_NAMED;
  public boolean followLinks;
  public boolean follows;

  /** Whether a followed name is done with when the search of one of its files stops early. */
  public boolean stopIsFinal;

  private Order order = Order.GIVEN;

  /** Whether to refuse the file that results are written to, which would grow without end. */
  public boolean avoidsOutput = true;

  public Selection(boolean utf8) {
    fileFilter = new NameFilter(utf8);
    folderFilter = new NameFilter(utf8);
  }

  public void accept(InputOption option, String value) throws CommandException {
    switch (option) {
      case RECURSIVE -> directories = Directories.RECURSE;
      case DEREFERENCE_RECURSIVE -> {
        directories = Directories.RECURSE;
        followLinks = true;
      }
      case FOLLOW -> follows = true;
      case SORT ->
          order =
              switch (value.toLowerCase(Locale.ROOT)) {
                case "name", "path" -> Order.NAME;
                case "modified" -> Order.MODIFIED;
                default ->
                    throw new CommandException(
                        "invalid argument '" + value + "' for --sort; use name or modified");
              };
      case INCLUDE -> fileFilter.include(value);
      case EXCLUDE -> fileFilter.exclude(value);
      case EXCLUDE_DIR -> folderFilter.exclude(InputWalker.withoutFinalSlashes(value));
    }
  }

  /** Starts a search of these inputs. */
  public Results<Source> search(Session session, ProgramImage program, Invocation invocation)
      throws CommandException, IOException {
    if (follows) {
      FileTree tree = session.hasOwnFiles() ? session.files(session.blocks()) : null;
      return Following.start(
          session, program, all(walk(tree, invocation)), invocation.folder(), stopIsFinal);
    }
    // The sizes are for a progress bar, or for a warning before they cross a link.
    boolean measures =
        directories != Directories.RECURSE
            && (session.isRemote() || invocation.streams().errTerminal());
    if (!session.hasOwnFiles() && order == Order.GIVEN && !measures) {
      return session.search(program, walk(null, invocation));
    }
    List<Input<Source>> listed = new ArrayList<>();
    Function<@Nullable FileTree, Iterator<? extends Input<Source>>> inputs =
        tree -> {
          if (order == Order.GIVEN && !measures) {
            return walk(tree, invocation);
          }
          listed.addAll(all(walk(tree, invocation)));
          return listed.iterator();
        };
    Results<Source> results =
        session.hasOwnFiles()
            ? session.searchInside(program, inputs)
            : session.search(program, inputs.apply(null));
    long totalBytes = 0;
    for (Input<Source> input : listed) {
      totalBytes += input.tag().sizeBytes() == Source.UNKNOWN_SIZE ? 0 : input.tag().sizeBytes();
    }
    results.expect(totalBytes);
    return results;
  }

  List<String> operands() {
    return !files.isEmpty() ? files : List.of(directories == Directories.RECURSE ? "." : "-");
  }

  private Iterator<Input<Source>> walk(@Nullable FileTree tree, Invocation invocation) {
    return tree == null
        ? new LocalWalker(this, invocation)
        : new DriveWalker(this, invocation, tree);
  }

  private List<Input<Source>> all(Iterator<Input<Source>> walk) {
    List<Input<Source>> inputs = new ArrayList<>();
    while (walk.hasNext()) {
      inputs.add(walk.next());
    }
    if (order != Order.GIVEN) {
      Comparator<Input<Source>> byName =
          Comparator.comparing(input -> input.tag().name(), new NaturalOrder());
      // Of two files that are as old, rotation has given the older the higher number.
      inputs.sort(
          order == Order.NAME
              ? byName
              : Comparator.comparing(Selection::modified).thenComparing(byName.reversed()));
    }
    return inputs;
  }

  /** A pipe counts as the newest. */
  private static Instant modified(Input<Source> input) {
    BasicFileAttributes attributes =
        input instanceof Input.File<Source> file
            ? file.attributes()
            : input instanceof Input.Inside<Source> inside ? inside.file() : null;
    return attributes == null ? Instant.MAX : attributes.lastModifiedTime().toInstant();
  }
}
