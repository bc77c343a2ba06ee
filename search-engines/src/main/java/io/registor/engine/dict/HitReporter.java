package io.registor.engine.dict;

import io.registor.engine.Engine.Progress;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.result.RecordWriter;
import org.jspecify.annotations.Nullable;

/** Turns one stream's hits, which come in their final order, into what the program asks for. */
final class HitReporter {
  private static final int RECORD_BYTES = 32 * 1024;
  private static final int CLOSED = -1;

  private final Detail detail;
  private final LongMap tallies = new LongMap();
  private long count;

  /** The end of the last hit, before which no leftmost-longest one can start. */
  private long lastEnd;

  private int recordStart = CLOSED;
  private long lastStart;
  private long @Nullable [] talliedKeys;
  private int talliesSent;

  HitReporter(Detail detail) {
    this.detail = detail;
  }

  long lastEnd() {
    return lastEnd;
  }

  /** May leave a record open, until {@link #flush}. */
  void hit(long start, long end, int key, int weight, RecordWriter out) {
    lastEnd = end;
    count += weight;
    if (detail == Detail.TALLIES) {
      tallies.add(key, 1);
    } else if (detail == Detail.HITS) {
      if (recordStart == CLOSED) {
        recordStart = out.begin(DictionaryRecords.SPANS).size();
        lastStart = 0;
      }
      out.number(start - lastStart).number(end - start).number(key);
      lastStart = start;
      if (out.size() - recordStart > RECORD_BYTES) {
        flush(out);
      }
    }
  }

  /** Takes hits that were only counted. */
  void count(long hits) {
    count += hits;
  }

  /** Takes a hit of which only the key matters. */
  void tally(int key) {
    tallies.add(key, 1);
  }

  /** Counts each hit so far for the prefixes of its key too. Once, before the end. */
  void tallyPrefixes(int[] shorter) {
    if (talliedKeys != null) {
      return;
    }
    // A prefix is the lesser key, so its own tally has been passed on before it is added to.
    for (long key : tallies.keys()) {
      long hits = tallies.get(key);
      for (int prefix = shorter[(int) key]; prefix != 0; prefix = shorter[prefix]) {
        tallies.add(prefix, hits);
      }
    }
  }

  void flush(RecordWriter out) {
    if (recordStart != CLOSED) {
      out.end();
      recordStart = CLOSED;
    }
  }

  Progress finish(RecordWriter out) {
    if (detail == Detail.COUNT) {
      out.begin(DictionaryRecords.COUNT).number(count).end();
    }
    long[] keys = talliedKeys != null ? talliedKeys : tallies.keys();
    talliedKeys = keys;
    while (talliesSent < keys.length) {
      if (out.isFull()) {
        return Progress.PAUSED;
      }
      int start = out.begin(DictionaryRecords.TALLIES).size();
      for (; talliesSent < keys.length && out.size() - start < RECORD_BYTES; talliesSent++) {
        out.number(keys[talliesSent]).number(tallies.get(keys[talliesSent]));
      }
      out.end();
    }
    return Progress.DONE;
  }
}
