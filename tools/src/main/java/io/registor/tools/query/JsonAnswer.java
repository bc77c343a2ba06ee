package io.registor.tools.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.rows.Value;
import io.registor.host.internal.query.Headings;
import io.registor.tools.process.Output;
import io.registor.tools.search.JsonWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An object for each row, with the headings as keys. */
final class JsonAnswer implements AnswerPrinter {
  private final JsonWriter json;
  private final List<byte[]> keys = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();

  JsonAnswer(Output out) {
    this.json = new JsonWriter(out);
  }

  @Override
  public void row(Headings headings, Value[] values, int count) {
    while (keys.size() < count) {
      addKey(headings.names().get(keys.size()));
    }
    json.beginObject();
    for (int index = 0; index < count; index++) {
      Value value = values[index];
      json.name(keys.get(index));
      if (value.isNull()) {
        json.literal("null");
      } else if (value.isBare()) {
        json.literal(value.bytes(), value.from(), value.to());
      } else {
        json.text(value.bytes(), value.from(), value.to());
      }
    }
    json.endObject().endLine();
  }

  /** Readers keep only one value of a key, so a repeated heading gets a number. */
  private void addKey(String heading) {
    String key = heading;
    for (int number = keys.size() + 1; !taken.add(key); number++) {
      key = heading + "_" + number;
    }
    keys.add(key.getBytes(UTF_8));
  }

  @Override
  public List<String> finish(Headings headings) {
    return List.of();
  }
}
