package io.registor.tools.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.plugin.PluginResults;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import io.registor.tools.rows.CsvWriter;
import io.registor.tools.search.JsonWriter;
import io.registor.tools.search.ResultPrinter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a plug-in engine's results, as CSV under one header or as JSON Lines. */
final class RunPrinter implements ResultPrinter {
  private static final String FILE = "file";

  private final PluginResults results = new PluginResults();
  private final CsvWriter csv;
  private final @Nullable JsonWriter json;
  private List<byte[]> headings = List.of();
  private boolean foundAny;

  RunPrinter(Output out, boolean json, boolean safeCsv) {
    this.csv = new CsvWriter(out, safeCsv);
    this.json = json ? new JsonWriter(out) : null;
  }

  @Override
  public OfInput open(Source source) {
    byte[] file = source.showsName() ? OsText.encode(source.name()) : null;
    return (type, payload) -> {
      List<@Nullable Object> values = results.accept(type, payload);
      if (values != null) {
        write(file, values);
      } else if (headings.isEmpty() && !results.isRefused()) {
        begin(file != null);
      }
    };
  }

  @Override
  public boolean isSatisfied() {
    return results.isRefused();
  }

  @Override
  public void finish() throws IOException {
    results.requireAccepted();
  }

  @Override
  public boolean foundAny() {
    return foundAny;
  }

  private void begin(boolean namesFiles) {
    headings = results.columns().stream().map(name -> name.getBytes(UTF_8)).toList();
    if (json == null) {
      if (namesFiles) {
        csv.cell(FILE);
      }
      results.columns().forEach(csv::cell);
      csv.endRow();
    }
  }

  private void write(byte @Nullable [] file, List<@Nullable Object> values) {
    foundAny = true;
    if (json == null) {
      writeCsv(file, values);
    } else {
      writeJson(json, file, values);
    }
  }

  private void writeCsv(byte @Nullable [] file, List<@Nullable Object> values) {
    if (file != null) {
      csv.cell(file, 0, file.length);
    }
    for (Object value : values) {
      if (value == null) {
        csv.nullCell();
      } else if (value instanceof byte[] text) {
        csv.cell(text, 0, text.length);
      } else if (value instanceof Long number && number >= 0) {
        csv.cell(number);
      } else {
        csv.cell(value.toString());
      }
    }
    csv.endRow();
  }

  private void writeJson(JsonWriter json, byte @Nullable [] file, List<@Nullable Object> values) {
    json.beginObject();
    if (file != null) {
      json.name(FILE).text(file, 0, file.length);
    }
    for (int index = 0; index < values.size(); index++) {
      Object value = values.get(index);
      json.name(headings.get(index));
      if (value instanceof byte[] text) {
        json.text(text, 0, text.length);
      } else if (value instanceof Double real && !Double.isFinite(real)) {
        json.literal("null");
      } else {
        json.literal(String.valueOf(value));
      }
    }
    json.endObject().endLine();
  }
}
