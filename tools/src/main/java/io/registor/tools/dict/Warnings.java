package io.registor.tools.dict;

import io.registor.protocol.dict.Keys;
import io.registor.query.dict.CompiledDictionary;
import io.registor.query.dict.Entries;
import io.registor.query.dict.Reading;
import io.registor.tools.process.Console;
import java.util.Set;

/** Points out the first entry that will not match as its author probably thinks. */
final class Warnings {
  private enum Doubt {
    NUL("holds a NUL, as if the list were UTF-32, or UTF-16 without a byte order mark"),
    NO_TOKEN("holds no token, and never matches"),
    TRAILING_SPACE("ends with white space, which the text must have too");

    private final String text;

    Doubt(String text) {
      this.text = text;
    }
  }

  private Warnings() {}

  static void of(CompiledDictionary dictionary, Console console) {
    Set<Reading> readings = dictionary.readings();
    if (!readings.contains(Reading.BYTES)) {
      warn(Doubt.NUL, dictionary, console);
    }
    warn(
        readings.contains(Reading.TOKENS) ? Doubt.NO_TOKEN : Doubt.TRAILING_SPACE,
        dictionary,
        console);
  }

  private static void warn(Doubt doubt, CompiledDictionary dictionary, Console console) {
    Entries entries = dictionary.entries();
    int first = 0;
    int count = 0;
    for (int entry = entries.size() - 1; entry >= 0; entry--) {
      if (doubt == Doubt.NO_TOKEN
          ? dictionary.keyOf()[entry] == 0
          : doubt == Doubt.NUL
              ? holdsNul(entries.texts(), entry)
              : endsWithSpace(entries.texts(), entry)) {
        first = entry;
        count++;
      }
    }
    if (count > 0) {
      console.complain(
          entries.name(first)
              + ":"
              + entries.line(first)
              + ": warning: this entry "
              + doubt.text
              + (count == 1 ? "" : " (and " + (count - 1) + " more)"));
    }
  }

  private static boolean holdsNul(Keys texts, int entry) {
    for (int at = texts.start(entry); at < texts.end(entry); at++) {
      if (texts.bytes()[at] == 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsWithSpace(Keys texts, int entry) {
    int last = texts.length(entry) == 0 ? 0 : texts.bytes()[texts.end(entry) - 1];
    return last == ' ' || last == '\t';
  }
}
