package io.registor.engine.rows;

import io.registor.engine.kernel.ByteScans;
import io.registor.protocol.rows.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys of some records, with the dotted paths into their objects after them. */
final class Paths {
  private static final int MAX_PATHS = 4096;
  private static final int MAX_DEPTH = 16;

  private final Layout layout;
  private final RecordParser[] parsers = new RecordParser[MAX_DEPTH];
  private final Set<String> keys = new LinkedHashSet<>();
  private final Set<String> nested = new LinkedHashSet<>();
  private boolean complete = true;

  Paths(Layout layout) {
    this.layout = layout;
  }

  /** Adds the paths of the records in some whole lines. */
  void addLines(byte[] bytes, int from, int to) {
    for (int at = from, end; at < to; at = end + 1) {
      end = ByteScans.indexOf(bytes, at, to, layout.terminator());
      add(bytes, at, end > at && bytes[end - 1] == '\r' ? end - 1 : end, "", 0);
    }
  }

  private void add(byte[] bytes, int from, int to, String prefix, int depth) {
    if (parsers[depth] == null) {
      parsers[depth] = RecordParser.of(layout, new Records(), false);
    }
    try {
      parsers[depth].attach(bytes, from, to, true);
      parsers[depth].parse(bytes, from, to, new Collector(prefix, depth));
    } catch (IOException malformed) {
      // The reader reports it, if it parses this record, and that is better than an unknown field.
      complete &= from == to;
    }
  }

  private final class Collector implements FieldVisitor {
    private final String prefix;
    private final int depth;

    Collector(String prefix, int depth) {
      this.prefix = prefix;
      this.depth = depth;
    }

    @Override
    public void field(@Nullable Value key, Value value) {
      if (keys.size() + nested.size() >= MAX_PATHS) {
        complete = false;
        return;
      }
      String path = prefix + key;
      (depth == 0 ? keys : nested).add(path);
      int first = value.isNull() || !value.isBare() ? 0 : value.bytes()[value.from()];
      if (first == '{' && depth + 1 < MAX_DEPTH) {
        add(value.bytes(), value.from(), value.to(), path + ".", depth + 1);
      } else if (first == '{' || first == '[') {
        complete = false;
      }
    }
  }

  /** How many of the names are keys of the records themselves. */
  int width() {
    return keys.size();
  }

  List<String> names() {
    List<String> names = new ArrayList<>(keys);
    names.addAll(nested);
    return names;
  }

  /** Whether the records have no path that the names lack. */
  boolean isComplete() {
    return complete;
  }
}
