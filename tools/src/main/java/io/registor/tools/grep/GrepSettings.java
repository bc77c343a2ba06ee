package io.registor.tools.grep;

import io.registor.protocol.regex.CharSet;
import io.registor.protocol.regex.Report;
import io.registor.protocol.regex.Report.Binary;
import io.registor.regex.Dialect;
import io.registor.regex.RegexOptions;
import io.registor.regex.RegexOptions.Extent;
import io.registor.tools.inputs.Selection;
import io.registor.tools.inputs.Selection.Devices;
import io.registor.tools.inputs.Selection.Names;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionParser;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.search.SearchSettings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What one command line of {@code registor grep} asks for. Only {@link #parse} changes it. */
final class GrepSettings {
  /** What is printed. Where options ask for several, the later constant wins. */
  enum Mode {
    LINES,
    MATCHES,
    JSON,
    LINE_COUNT,
    MATCH_COUNT,
    FILES_WITH_MATCHES,
    FILES_WITHOUT_MATCH,
    QUIET
  }

  final SearchSettings search;
  private final Selection inputs;
  final Patterns patterns = new Patterns();

  Mode mode = Mode.LINES;
  boolean invert;
  boolean multiline;
  boolean nulTerminated;
  long maxCount = Report.UNLIMITED;
  int before = Report.NO_CONTEXT;
  int after = Report.NO_CONTEXT;
  Binary binary = Binary.WITHHOLD;

  @Nullable String groupSeparator = "--";
  boolean lineNumbers;
  boolean byteOffsets;
  boolean initialTab;
  boolean nulAfterName;
  boolean color;
  boolean lineBuffered;
  boolean fileMessages = true;

  private final Invocation invocation;
  private @Nullable Dialect dialect;
  private boolean ignoreCase;
  private Extent extent = Extent.ANY;
  private CharSet caret = CharSet.EMPTY;
  private int context = Report.NO_CONTEXT;

  private GrepSettings(Invocation invocation) {
    this.search = new SearchSettings(invocation);
    this.invocation = invocation;
    this.inputs = search.inputs();
  }

  static GrepSettings parse(List<String> arguments, Invocation invocation) throws CommandException {
    GrepSettings settings = new GrepSettings(invocation);
    boolean permute = !invocation.environment().containsKey("POSIXLY_CORRECT");
    settings.complete(
        new OptionParser(GrepOption.manual()).parse(arguments, permute, settings::accept));
    return settings;
  }

  RegexOptions regexOptions() {
    return new RegexOptions(
        dialect == null ? Dialect.BASIC : dialect,
        invocation.utf8(),
        ignoreCase,
        extent,
        nulTerminated,
        multiline,
        caret);
  }

  /** Whether the text of lines is printed, not just totals or names. */
  boolean printsText() {
    return mode == Mode.LINES || mode == Mode.MATCHES || mode == Mode.JSON;
  }

  boolean hasContext() {
    return before != Report.NO_CONTEXT || after != Report.NO_CONTEXT;
  }

  byte terminator() {
    return (byte) (nulTerminated ? 0 : '\n');
  }

  /** Whether GNU grep would see that no line can be selected, and so open no file. */
  boolean isFutile() {
    boolean rejectsAll = invert && extent == Extent.ANY && patterns.isOnlyEmpty();
    return (maxCount == 0 || rejectsAll) && mode != Mode.FILES_WITHOUT_MATCH;
  }

  private void accept(Option option, String value) throws CommandException {
    if (search.accept(option, value)) {
      return;
    }
    switch ((GrepOption) option) {
      case EXTENDED -> choose(Dialect.EXTENDED);
      case FIXED -> choose(Dialect.FIXED);
      case BASIC -> choose(Dialect.BASIC);
      case PERL -> choose(Dialect.PERL);
      case REGEXP -> patterns.addArgument(value);
      case FILE -> patterns.addFile(value, invocation.read(value));
      case IGNORE_CASE -> ignoreCase = true;
      case NO_IGNORE_CASE -> ignoreCase = false;
      case WORD -> extent = extent == Extent.LINE ? extent : Extent.WORD;
      case LINE -> extent = Extent.LINE;
      case INVERT -> invert = true;
      case NULL_DATA -> nulTerminated = true;
      case MULTILINE -> multiline = true;
      case CARET -> caret = Caret.parse(value);
      case COUNT -> raise(Mode.LINE_COUNT);
      case COUNT_MATCHES -> raise(Mode.MATCH_COUNT);
      // Between -l and -L, the last wins.
      case FILES_WITH_MATCHES -> mode = mode == Mode.QUIET ? mode : Mode.FILES_WITH_MATCHES;
      case FILES_WITHOUT_MATCH -> raise(Mode.FILES_WITHOUT_MATCH);
      case ONLY_MATCHING -> raise(Mode.MATCHES);
      case QUIET -> raise(Mode.QUIET);
      case MAX_COUNT -> maxCount = OptionValues.maxCount(value);
      case LINE_NUMBER -> lineNumbers = true;
      case BYTE_OFFSET -> byteOffsets = true;
      case WITH_FILENAME -> inputs.names = Names.ALWAYS;
      case NO_FILENAME -> inputs.names = Names.NEVER;
      case LABEL -> inputs.label = value;
      case INITIAL_TAB -> initialTab = true;
      case NULL -> nulAfterName = true;
      case COLOR -> color = colors(value);
      case LINE_BUFFERED -> lineBuffered = true;
      case NO_MESSAGES -> fileMessages = false;
      case AFTER -> after = OptionValues.contextLines(value);
      case BEFORE -> before = OptionValues.contextLines(value);
      case CONTEXT, CONTEXT_DIGITS -> context = OptionValues.contextLines(value);
      case GROUP_SEPARATOR -> groupSeparator = value;
      case NO_GROUP_SEPARATOR -> groupSeparator = null;

      case DIRECTORIES -> inputs.directories = OptionValues.directories(value);
      case DEVICES -> inputs.devices = OptionValues.devices(value);

      case EXCLUDE_FROM -> inputs.fileFilter.excludeLines(OsText.decode(invocation.read(value)));

      case BINARY_FILES -> binary = OptionValues.binaryFiles(value);
      case TEXT -> binary = Binary.TEXT;
      case SKIP_BINARY -> binary = Binary.SKIP;
      case BINARY -> {}
    }
  }

  /** Settles what depends on several options, whatever their order. */
  private void complete(List<String> operands) throws CommandException {
    if (patterns.wereGiven()) {
      inputs.files = operands;
    } else if (operands.isEmpty()) {
      throw new CommandException("usage: registor grep [OPTION]... PATTERNS [FILE]...; try --help");
    } else {
      // Scripts write '\-x' to keep a pattern from being an option.
      String pattern = operands.getFirst();
      boolean guarded = dialect != Dialect.FIXED && pattern.startsWith("\\-");
      patterns.addArgument(guarded ? pattern.substring(1) : pattern);
      inputs.files = operands.subList(1, operands.size());
    }
    if (patterns.isEmpty()) {
      // No pattern matches no line, and the empty pattern matches all.
      patterns.addArgument("");
      invert = !invert;
      extent = Extent.ANY;
    }
    before = before == Report.NO_CONTEXT ? context : before;
    after = after == Report.NO_CONTEXT ? context : after;
    if (inputs.followLinks && inputs.devices == Devices.READ_IF_NAMED) {
      inputs.devices = Devices.READ;
    }
    if (search.json()) {
      raise(Mode.JSON);
    }
    if (mode == Mode.LINE_COUNT || mode == Mode.MATCH_COUNT || mode == Mode.FILES_WITHOUT_MATCH) {
      search.refuseFollowing(mode == Mode.FILES_WITHOUT_MATCH ? "-L" : "a count");
    }
    inputs.stopIsFinal = maxCount != Report.UNLIMITED || mode == Mode.FILES_WITH_MATCHES;
    inputs.avoidsOutput = printsText() && maxCount > 1;
  }

  private void raise(Mode wanted) {
    if (wanted.compareTo(mode) > 0) {
      mode = wanted;
    }
  }

  private void choose(Dialect chosen) throws CommandException {
    if (dialect != null && dialect != chosen) {
      throw new CommandException("conflicting matchers specified");
    }
    dialect = chosen;
  }

  private boolean colors(String when) throws CommandException {
    return switch (when.toLowerCase(Locale.ROOT)) {
      case "always", "yes", "force" -> true;
      case "never", "no", "none" -> false;
      case "", "auto", "tty", "if-tty" ->
          invocation.streams().terminal()
              && !invocation.environment().getOrDefault("TERM", "dumb").equals("dumb");
      default ->
          throw new CommandException(
              "invalid argument '" + when + "' for --color; use always, never or auto");
    };
  }
}
