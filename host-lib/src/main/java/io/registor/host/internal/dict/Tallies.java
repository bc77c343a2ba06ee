package io.registor.host.internal.dict;

import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One input's number of hits for each entry. */
public final class Tallies {
  /** An entry and its hits. */
  public record Tally(int entry, long hits) implements Comparable<Tally> {
    @Override
    public int compareTo(Tally other) {
      return Integer.compare(entry, other.entry);
    }
  }

  private final HostDictionary dictionary;
  private final List<Tally> tallies = new ArrayList<>();

  public Tallies(HostDictionary dictionary) {
    this.dictionary = dictionary;
  }

  public void accept(int type, PayloadReader payload) throws IOException {
    if (type != DictionaryRecords.TALLIES) {
      throw dictionary.unexpected(type, payload);
    }
    while (payload.remaining() > 0) {
      int key = dictionary.checkKey(payload.number());
      long hits = payload.number();
      for (int at = dictionary.firstHolder(key); at < dictionary.firstHolder(key + 1); at++) {
        tallies.add(new Tally(dictionary.holder(at), hits));
      }
    }
  }

  /** The entries that have hits, by dictionary and line. */
  public List<Tally> inOrder() {
    Collections.sort(tallies);
    return tallies;
  }
}
