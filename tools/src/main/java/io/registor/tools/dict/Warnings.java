package io.registor.tools.dict;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.protocol.dict.Keys;
import io.registor.query.dict.Entries;
import io.registor.query.dict.Reading;
import io.registor.tools.process.Console;

/** Points out the first entry that will not match as its author probably thinks. */
final class Warnings {
  private Warnings() {}

  static void of(HostDictionary dictionary, Console console) {
    Entries entries = dictionary.entries();
    if (dictionary.compiled().readings().contains(Reading.TOKENS)) {
      warn(
          console,
          entries,
          dictionary.holder(0),
          dictionary.firstHolder(1),
          "holds no token, and never matches");
      return;
    }
    Keys texts = entries.texts();
    int first = 0;
    int count = 0;
    for (int entry = texts.size() - 1; entry >= 0; entry--) {
      int last = texts.length(entry) == 0 ? 0 : texts.bytes()[texts.end(entry) - 1];
      if (last == ' ' || last == '\t') {
        first = entry;
        count++;
      }
    }
    warn(console, entries, first, count, "ends with white space, which the text must have too");
  }

  private static void warn(Console console, Entries entries, int first, int count, String fault) {
    if (count > 0) {
      console.complain(
          entries.name(first)
              + ":"
              + entries.line(first)
              + ": warning: this entry "
              + fault
              + (count == 1 ? "" : " (and " + (count - 1) + " more)"));
    }
  }
}
