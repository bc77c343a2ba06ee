package io.registor.tools.dict;

import io.registor.tools.inputs.InputOption;
import io.registor.tools.options.Option;
import io.registor.tools.options.OptionHelp;
import io.registor.tools.process.Output;
import io.registor.tools.search.SearchOption;
import java.util.EnumSet;
import java.util.List;

/** The options of {@code dict}, in the order of its help. */
enum DictOption implements Option {
  DICTIONARY("-d, --dictionary=WORDS", "a list with an entry on each line, or a saved dictionary"),
  IGNORE_CASE("-i, --ignore-case", "use Unicode's simple case folding"),
  BYTES("--bytes", "entries are bytes, with \\xNN escapes"),
  TOKENS("--tokens", "match whole, consecutive tokens"),
  TOKEN_OFFSETS("--token-offsets=FILE", "the same, with a token's start and end on each line"),
  REGEX("--regex", "the same, and each part of an entry is a regex for a token"),
  TRAIN("--train=FILE", "make the states that this text visits the fast ones"),
  SAVE("--save=FILE", "store the compiled dictionary; without a FILE, only that"),

  LONGEST("--longest", "keep the leftmost-longest hits"),
  COUNT("-c, --count", "print the number of hits in each file"),
  COUNT_BY_ENTRY("--count-by-entry", "print the number of hits of each entry that has any"),
  WITH_FILENAME("-H, --with-filename", "start each line with its file's name"),
  NO_FILENAME("-h, --no-filename", "never do so"),
  HELP("--help", "print this help");

  private final String synopsis;
  private final String help;

  DictOption(String synopsis, String help) {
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

  static void printHelp(Output out) {
    out.line("Usage: registor dict -d WORDS [-d WORDS]... [OPTION]... [FILE]...");
    out.line("Find every entry of the dictionaries in each FILE, inside the drive.");
    out.line("A hit is its start, end, dictionary and entry, with tabs between them.");
    out.line("Without a FILE, search standard input (also named -), or with -r this folder.");
    OptionHelp.print(out, "Dictionaries:", List.copyOf(EnumSet.range(DICTIONARY, SAVE)));
    OptionHelp.print(out, "Output:", List.copyOf(EnumSet.range(LONGEST, HELP)));
    OptionHelp.print(out, "Files:", List.of(InputOption.values()));
    OptionHelp.print(out, "The drive:", List.of(SearchOption.values()));
    out.line("");
    out.line("The exit status is 0 if there was a hit, 1 if there was none, and 2 after an error.");
  }
}
