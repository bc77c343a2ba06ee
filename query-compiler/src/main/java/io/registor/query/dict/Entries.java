package io.registor.query.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Utf8;
import java.util.Arrays;
import java.util.List;

/** The entries of several word lists, numbered from 0 by list and line. Immutable. */
public final class Entries {
  private final List<WordList> lists;
  private final int[] firsts;
  private final Keys texts;

  /** There must be a list. */
  Entries(List<WordList> lists) {
    this.lists = List.copyOf(lists);
    this.firsts = new int[lists.size() + 1];
    long totalBytes = 0;
    for (int list = 0; list < lists.size(); list++) {
      Keys entries = lists.get(list).entries();
      firsts[list + 1] = firsts[list] + entries.size();
      totalBytes += entries.totalBytes();
      if (entries.size() == 0) {
        throw new DictionaryException(lists.get(list).name(), 1, "the dictionary is empty");
      } else if (firsts[list + 1] > DictionaryRecords.MAX_KEY
          || totalBytes > DictionaryCompiler.MAX_BYTES) {
        throw new DictionaryException(
            lists.get(list).name()
                + ": the dictionaries together have over "
                + DictionaryRecords.MAX_KEY
                + " entries or "
                + DictionaryCompiler.MAX_BYTES
                + " bytes");
      }
    }
    this.texts = lists.size() == 1 ? lists.getFirst().entries() : join(size(), (int) totalBytes);
  }

  private Keys join(int count, int totalBytes) {
    Keys all = new Keys(count, totalBytes);
    for (WordList list : lists) {
      Keys entries = list.entries();
      for (int entry = 0; entry < entries.size(); entry++) {
        all.add(entries.bytes(), entries.start(entry), entries.end(entry));
      }
    }
    return all;
  }

  public int size() {
    return firsts[lists.size()];
  }

  public List<WordList> lists() {
    return lists;
  }

  /** As they are written. Do not add to it. */
  public Keys texts() {
    return texts;
  }

  /** The index of the entry's list. */
  public int list(int entry) {
    if (entry < firsts[1]) {
      return 0;
    }
    int found = Arrays.binarySearch(firsts, entry);
    return found >= 0 ? found : ~found - 1;
  }

  public String name(int entry) {
    return lists.get(list(entry)).name();
  }

  public int line(int entry) {
    int list = list(entry);
    return lists.get(list).lines()[entry - firsts[list]];
  }

  DictionaryException fault(int entry, String reason) {
    return new DictionaryException(name(entry), line(entry), reason);
  }

  /** A fault that lies so many characters, from 1, after this index in {@link #texts}. */
  DictionaryException fault(int entry, int index, int column, String reason) {
    int characters = column;
    for (int at = texts.start(entry); at < index; at++) {
      characters += Utf8.isContinuation(texts.bytes()[at]) ? 0 : 1;
    }
    return new DictionaryException(name(entry), line(entry), characters, reason);
  }
}
