package io.registor.tools.grep;

import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report;
import io.registor.regex.Dialect;
import io.registor.regex.Explanation;
import io.registor.regex.PatternException;
import io.registor.regex.RegexCompiler;
import io.registor.regex.RegexOptions;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.OsText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The patterns of a command line, and where each came from. */
public final class Patterns {
  private static final int MAX_QUOTED_BYTES = 80;

  /** An argument or a file, and the index of its first pattern. */
  private record Origin(@Nullable String file, int firstIndex) {}

  private final List<byte[]> patterns = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();

  /** The patterns in one argument. */
  public static Patterns of(String argument) {
    Patterns patterns = new Patterns();
    patterns.addArgument(argument);
    return patterns;
  }

  /** Adds one pattern for each line; a final newline starts an empty pattern. */
  void addArgument(String text) {
    origins.add(new Origin(null, patterns.size()));
    byte[] bytes = OsText.encode(text);
    addLines(bytes, bytes.length);
  }

  /** Adds one pattern for each line; a final newline only ends the last. */
  void addFile(String name, byte[] bytes) {
    origins.add(new Origin(name, patterns.size()));
    if (bytes.length > 0) {
      addLines(bytes, bytes[bytes.length - 1] == '\n' ? bytes.length - 1 : bytes.length);
    }
  }

  /** Whether an option gave patterns, even if it was a file without any. */
  boolean wereGiven() {
    return !origins.isEmpty();
  }

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  boolean isOnlyEmpty() {
    return patterns.getFirst().length == 0 && areAllEqual();
  }

  public RegexProgram compile(RegexOptions options, Report report) throws CommandException {
    return compile(options, report, false);
  }

  /** Only modelled hardware needs the REMU listing. */
  public RegexProgram compile(RegexOptions options, Report report, boolean withListing)
      throws CommandException {
    if (options.dialect() == Dialect.PERL && !areAllEqual()) {
      throw new CommandException("the -P option only supports a single pattern");
    }
    try {
      return withListing
          ? RegexCompiler.compileWithListing(patterns, options, report)
          : RegexCompiler.compile(patterns, options, report);
    } catch (PatternException e) {
      throw located(e);
    }
  }

  /** The listing and the finder's plan. */
  public Explanation explain(RegexOptions options) throws CommandException {
    try {
      return RegexCompiler.explain(patterns, options);
    } catch (PatternException e) {
      throw located(e);
    }
  }

  private void addLines(byte[] bytes, int end) {
    int start = 0;
    for (int at = 0; at <= end; at++) {
      if (at == end || bytes[at] == '\n') {
        patterns.add(Arrays.copyOfRange(bytes, start, at));
        start = at + 1;
      }
    }
  }

  private boolean areAllEqual() {
    for (byte[] pattern : patterns) {
      if (!Arrays.equals(pattern, patterns.getFirst())) {
        return false;
      }
    }
    return true;
  }

  private CommandException located(PatternException e) {
    int index = e.patternIndex();
    if (index < 0 || e.column() < 1) {
      return new CommandException(e.reason(), e);
    }
    String place = "";
    for (Origin origin : origins) {
      if (origin.firstIndex() <= index) {
        int line = index - origin.firstIndex() + 1;
        place = origin.file() == null ? "" : origin.file() + ":" + line + ": ";
      }
    }
    byte[] pattern = patterns.get(index);
    String quoted = pattern.length > MAX_QUOTED_BYTES ? "" : " of '" + OsText.decode(pattern) + "'";
    return new CommandException(place + "column " + e.column() + quoted + ": " + e.reason(), e);
  }
}
