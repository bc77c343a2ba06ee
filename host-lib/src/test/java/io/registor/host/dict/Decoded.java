package io.registor.host.dict;

import io.registor.host.internal.dict.HitReader;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Tallies;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One input's records as lines of text. */
final class Decoded {
  private final HostDictionary dictionary;
  private final HitReader reader;
  private final Tallies tallies;
  private final List<String> lines = new ArrayList<>();

  Decoded(HostDictionary dictionary) {
    this.dictionary = dictionary;
    this.reader = new HitReader(dictionary);
    this.tallies = new Tallies(dictionary);
  }

  void accept(int type, PayloadReader payload) throws IOException {
    if (type == DictionaryRecords.COUNT) {
      lines.add("" + payload.number());
    } else if (type == DictionaryRecords.TALLIES) {
      tallies.accept(type, payload);
    } else {
      reader.accept(type, payload);
      for (int count; (count = reader.nextBatch()) > 0; ) {
        for (int hit = 0; hit < count; hit++) {
          lines.add(reader.start(hit) + " " + reader.end(hit) + place(reader.entry(hit)));
        }
      }
    }
  }

  List<String> finish() {
    tallies.inOrder().forEach(tally -> lines.add(tally.hits() + place(tally.entry())));
    return lines;
  }

  private String place(int entry) {
    return " " + dictionary.entries().name(entry) + ":" + dictionary.entries().line(entry);
  }
}
