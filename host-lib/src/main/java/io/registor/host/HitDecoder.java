package io.registor.host;

import io.registor.host.internal.dict.HitReader;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.Entries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The results of {@link Program#dictionary}. */
final class HitDecoder implements ResultDecoder<Hit> {
  private final Entries entries;
  private final HitReader reader;
  private @Nullable Path file;
  private int next;
  private int count;

  /** Not volatile, since it is read for each hit. The search has its own, for each record. */
  private boolean cancelled;

  HitDecoder(HostDictionary dictionary) {
    this.entries = dictionary.entries();
    this.reader = new HitReader(dictionary);
  }

  @Override
  public void open(@Nullable Path input) {
    file = input;
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    reader.accept(type, payload);
  }

  @Override
  public @Nullable Hit poll() throws IOException {
    return hasNext() ? hit(next++) : null;
  }

  @Override
  public void drain(Consumer<? super Hit> action) throws IOException {
    while (!cancelled && hasNext()) {
      handOver(action);
    }
  }

  /** A hit that the action does not keep is never allocated, once this loop is compiled. */
  private void handOver(Consumer<? super Hit> action) {
    int from = next;
    int to = count;
    next = to;
    for (int index = from; index < to && !cancelled; index++) {
      action.accept(hit(index));
    }
  }

  @Override
  public void cancel() {
    cancelled = true;
  }

  private boolean hasNext() throws IOException {
    if (next == count) {
      count = reader.nextBatch();
      next = 0;
    }
    return next < count;
  }

  private Hit hit(int index) {
    return new Hit(file, reader.start(index), reader.end(index), entries, reader.entry(index));
  }
}
