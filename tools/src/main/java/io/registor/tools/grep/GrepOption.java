package io.registor.tools.grep;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Manual.Operand;
import io.registor.tools.options.Option;
import io.registor.tools.search.SearchManual;
import java.util.List;

/** The options of {@code registor grep}, in the order of its help. */
public enum GrepOption implements Option {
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
  COLOR("--color, --colour[=always|never|auto]", "colour the output; auto is only on a terminal"),
  LINE_BUFFERED("--line-buffered", "write each line at once"),
  NO_MESSAGES("-s, --no-messages", "say nothing of files that cannot be read"),

  AFTER("-A, --after-context=NUM", "print NUM lines after each selected line"),
  BEFORE("-B, --before-context=NUM", "print NUM lines before it"),
  CONTEXT("-C, --context=NUM", "print NUM lines on both sides"),
  CONTEXT_DIGITS(Option.DIGITS, "the same"),
  GROUP_SEPARATOR("--group-separator=SEP", "print SEP between groups of lines, not --"),
  NO_GROUP_SEPARATOR("--no-group-separator", "print nothing between them"),

  DIRECTORIES("-d, --directories=read|recurse|skip", "what to do with a folder"),
  DEVICES("-D, --devices=read|skip", "what to do with a device, FIFO or socket"),
  EXCLUDE_FROM("--exclude-from=FILE", "skip the files that a line of FILE matches"),
  BINARY_FILES("--binary-files=binary|text|without-match", "what to take a file with a NUL for"),
  TEXT("-a, --text", "as --binary-files=text"),
  SKIP_BINARY("-I", "as --binary-files=without-match"),
  BINARY("-U, --binary", "no effect: carriage returns are always kept");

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

  public static Manual manual() {
    return SearchManual.of(
        "grep",
        "Search files, with GNU grep's options and output.",
        List.of(
            "[OPTION]... PATTERNS [FILE]...", "[OPTION]... {-e PATTERNS | -f FILE}... [FILE]..."),
        """
    The exit status is 0 if a line was selected, 1 if none was, and 2 after an error.
    """,
        List.of(new Operand("PATTERNS", "what to search for, one pattern to a line")),
        List.of(
            Group.of("Patterns", values(), EXTENDED, CARET),
            Group.of("Output", values(), COUNT, NO_MESSAGES),
            Group.of("Context", values(), AFTER, NO_GROUP_SEPARATOR),
            Group.of("Kinds of file", values(), DIRECTORIES, BINARY)),
        """
    # Numbered lines, and what the search cost
    registor grep -En --stats 'ERROR [0-9]+' app.log
    # The logs in this folder that have a word, in any case
    registor grep -rliw --include '*.log' error .
    # On the paper's hardware, a clock cycle at a time
    registor grep -c --profile paper --fidelity cycle --stats ERROR app.log
    # On the machine of a daemon
    registor grep --drive nvme-tcp://127.0.0.1:4420 -n ERROR '/*.log'
    """);
  }
}
