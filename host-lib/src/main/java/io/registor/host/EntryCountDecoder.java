package io.registor.host;

import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Tallies;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.Entries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The results of {@link Program#dictionaryCounts}. */
final class EntryCountDecoder implements ResultDecoder<EntryCount> {
  private final HostDictionary dictionary;
  private Tallies tallies;
  private Iterator<Tallies.Tally> ready = Collections.emptyIterator();
  private @Nullable Path file;

  EntryCountDecoder(HostDictionary dictionary) {
    this.dictionary = dictionary;
    this.tallies = new Tallies(dictionary);
  }

  @Override
  public void open(@Nullable Path input) {
    file = input;
    tallies = new Tallies(dictionary);
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    tallies.accept(type, payload);
  }

  @Override
  public void close() {
    ready = tallies.inOrder().iterator();
  }

  @Override
  public @Nullable EntryCount poll() {
    if (!ready.hasNext()) {
      return null;
    }
    Tallies.Tally tally = ready.next();
    Entries entries = dictionary.entries();
    return new EntryCount(
        file, entries.name(tally.entry()), entries.texts().text(tally.entry()), tally.hits());
  }
}
