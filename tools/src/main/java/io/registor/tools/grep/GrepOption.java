package io.registor.tools.grep;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionHelp;
import io.registor.tools.process.Output;
import io.registor.tools.search.SearchOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The options of {@code registor grep}, in the order of its help. */
enum GrepOption implements Option {
  EXTENDED("-E, --extended-regexp", "PATTERNS are POSIX extended expressions"),
  FIXED("-F, --fixed-strings, --fixed-regexp", "PATTERNS are plain strings"),
  BASIC("-G, --basic-regexp", "PATTERNS are POSIX basic expressions (default)"),
  PERL("-P, --perl-regexp", "PATTERNS is a Perl expression"),
  REGEXP("-e, --regexp=PATTERNS", "search for PATTERNS; may be repeated"),
  FILE("-f, --file=FILE", "search for the lines of FILE"),
  IGNORE_CASE("-i, -y, --ignore-case", "let upper and lower case match each other"),
  NO_IGNORE_CASE("--no-ignore-case", "cancel -i"),
  WORD("-w, --word-regexp", "a match must be a whole word"),
  LINE("-x, --line-regexp", "a match must be a whole line"),
  INVERT("-v, --invert-match", "select the lines without a match"),
  NULL_DATA("-z, --null-data", "lines end with NUL, not newline"),
  MULTILINE("--multiline", "let a match span lines"),
  CARET("--caret=CHARS", "let ^ match after any of CHARS too"),

  COUNT("-c, --count", "print the number of selected lines in each file"),
  COUNT_MATCHES("--count-matches", "print the number of matches in each file"),
  FILES_WITH_MATCHES("-l, --files-with-matches", "name the files with a selected line"),
  FILES_WITHOUT_MATCH("-L, --files-without-match", "name the files without one"),
  ONLY_MATCHING("-o, --only-matching", "print each match instead of its line"),
  QUIET("-q, --quiet, --silent", "print nothing; stop at the first selected line"),
  MAX_COUNT("-m, --max-count=NUM", "leave a file after NUM selected lines"),
  LINE_NUMBER("-n, --line-number", "start each line with its number"),
  BYTE_OFFSET("-b, --byte-offset", "start each line with its offset in the file"),
  WITH_FILENAME("-H, --with-filename", "start each line with its file's name"),
  NO_FILENAME("-h, --no-filename", "never do so"),
  LABEL("--label=LABEL", "the name to show for standard input"),
  INITIAL_TAB("-T, --initial-tab", "align the text of lines on a tab stop"),
  NULL("-Z, --null", "end file names with NUL"),
  COLOR("--color, --colour[=WHEN]", "colour the output: always, never or auto"),
  LINE_BUFFERED("--line-buffered", "write each line at once"),
  NO_MESSAGES("-s, --no-messages", "say nothing of files that cannot be read"),

  AFTER("-A, --after-context=NUM", "print NUM lines after each selected line"),
  BEFORE("-B, --before-context=NUM", "print NUM lines before it"),
  CONTEXT("-C, --context=NUM", "print NUM lines on both sides"),
  CONTEXT_DIGITS(Option.DIGITS, "the same"),
  GROUP_SEPARATOR("--group-separator=SEP", "print SEP between groups of lines, not --"),
  NO_GROUP_SEPARATOR("--no-group-separator", "print nothing between them"),

  DIRECTORIES("-d, --directories=ACTION", "read, recurse or skip folders"),
  DEVICES("-D, --devices=ACTION", "read or skip devices, FIFOs and sockets"),
  EXCLUDE_FROM("--exclude-from=FILE", "skip the files that a line of FILE matches"),
  BINARY_FILES("--binary-files=TYPE", "treat them as binary, text or without-match"),
  TEXT("-a, --text", "as --binary-files=text"),
  SKIP_BINARY("-I", "as --binary-files=without-match"),
  BINARY("-U, --binary", "no effect: carriage returns are always kept"),

  VERSION("-V, --version", "print the version"),
  HELP("--help", "print this text");

  private final String synopsis;
  private final String help;

  GrepOption(String synopsis, String help) {
    this.synopsis = synopsis;
    this.help = help;
  }

  @Override
  public String synopsis() {
    return synopsis;
  }

  @Override
  public String help() {
    return help;
  }

  /** Our additions are spelled in full, so that all of GNU grep's abbreviations still work. */
  @Override
  public boolean abbreviates() {
    return this != MULTILINE && this != CARET && this != COUNT_MATCHES;
  }

  static void printHelp(Output out) {
    out.line("Usage: registor grep [OPTION]... PATTERNS [FILE]...");
    out.line("Search each FILE inside the drive for PATTERNS, which are one to a line.");
    out.line("Without a FILE, search standard input (also named -), or with -r this folder.");
    OptionHelp.print(out, "Patterns:", range(EXTENDED, CARET));
    OptionHelp.print(out, "Output:", range(COUNT, NO_MESSAGES));
    OptionHelp.print(out, "Context:", range(AFTER, NO_GROUP_SEPARATOR));
    List<Option> files = new ArrayList<>(List.of(InputOption.values()));
    files.addAll(range(DIRECTORIES, BINARY));
    OptionHelp.print(out, "Files:", files);
    OptionHelp.print(out, "The drive:", List.of(SearchOption.values()));
    OptionHelp.print(out, "Information:", range(VERSION, HELP));
    out.line("");
    out.line("The exit status is 0 if a line was selected, 1 if none was, and 2 after an error.");
  }

  private static List<GrepOption> range(GrepOption first, GrepOption last) {
    return List.copyOf(EnumSet.range(first, last));
  }
}
