package io.registor.tools.inputs;

import io.registor.host.DriveException;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.protocol.program.ProgramImage;
import io.registor.tools.process.Invocation;
import java.util.List;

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

  public static final String DEFAULT_LABEL = "(standard input)";

  public final NameFilter fileFilter;
  public final NameFilter folderFilter;
  public List<String> files = List.of();
  public Names names = Names.AMONG_SEVERAL;
  public String label = DEFAULT_LABEL;
  public Directories directories = Directories.READ;
  public Devices devices = Devices.READ_IF_NAMED;
  public boolean followLinks;

  /** Whether to refuse the file that results are written to, which would grow without end. */
  public boolean avoidsOutput = true;

  public Selection(boolean utf8) {
    fileFilter = new NameFilter(utf8);
    folderFilter = new NameFilter(utf8);
  }

  public void accept(InputOption option, String value) {
    switch (option) {
      case RECURSIVE -> directories = Directories.RECURSE;
      case DEREFERENCE_RECURSIVE -> {
        directories = Directories.RECURSE;
        followLinks = true;
      }
      case INCLUDE -> fileFilter.include(value);
      case EXCLUDE -> fileFilter.exclude(value);
      case EXCLUDE_DIR -> folderFilter.exclude(InputWalker.withoutFinalSlashes(value));
    }
  }

  /** Starts a search of these inputs. */
  public Results<Source> search(Session session, ProgramImage program, Invocation invocation)
      throws DriveException {
    return session.hasOwnFiles()
        ? DriveWalker.search(session, program, this, invocation)
        : session.search(program, new LocalWalker(this, invocation));
  }
}
