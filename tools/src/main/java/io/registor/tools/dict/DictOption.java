package io.registor.tools.dict;

import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Group;
import io.registor.tools.options.Option;
import io.registor.tools.search.SearchManual;
import java.util.List;

/** The options of {@code dict}, in the order of its help. */
public enum DictOption implements Option {
  DICTIONARY("-d, --dictionary=WORDS", "a list with an entry on each line, or a saved dictionary"),
  IGNORE_CASE("-i, --ignore-case", "use Unicode's simple case folding"),
  BYTES("--bytes", "entries are bytes, with \\xNN escapes"),
  TOKENS("--tokens", "match whole, consecutive tokens"),
  TOKEN_OFFSETS("--token-offsets=FILE", "the same, with a token's start and end on each line"),
  REGEX("--regex", "the same, and each part of an entry is a regex for a token"),
  TRAIN("--train=FILE", "make the states that this text visits the fast ones"),
  SAVE("--save=FILE", "store the compiled dictionary, and search only if a file is named"),

  LONGEST("--longest", "keep the leftmost-longest hits"),
  COUNT("-c, --count", "print the number of hits in each file"),
  COUNT_BY_ENTRY("--count-by-entry", "print the number of hits of each entry that has any"),
  WITH_FILENAME("-H, --with-filename", "start each line with its file's name"),
  NO_FILENAME("-h, --no-filename", "never do so");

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

  public static Manual manual() {
    return SearchManual.of(
        "dict",
        "Find every entry of word lists, as strings or as tokens and phrases.",
        List.of("-d WORDS [-d WORDS]... [OPTION]... [FILE]..."),
        """
    A hit is its start, end, dictionary and entry, with tabs between them.

    The exit status is 0 if there was a hit, 1 if there was none, and 2 after an error.
    """,
        List.of(),
        List.of(
            Group.of("Dictionaries", values(), DICTIONARY, SAVE),
            Group.of("Output", values(), LONGEST, NO_FILENAME)),
        """
    # Every hit, with its place
    registor dict -d suspects.txt access.log
    # How often each entry stands as whole tokens
    registor dict -d suspects.txt --tokens --count-by-entry access.log
    # Compile a list once, and use it again
    registor dict -d suspects.txt --save suspects.dict
    registor dict -d suspects.dict -c access.log
    """);
  }
}
