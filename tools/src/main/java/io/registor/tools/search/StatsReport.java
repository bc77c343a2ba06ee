package io.registor.tools.search;

import io.registor.host.Stats;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Output;
import io.registor.tools.process.Version;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;

/** The two forms of {@code --stats}. */
enum StatsReport {
  TEXT,
  JSON;

  static StatsReport named(String name) throws CommandException {
    return switch (name) {
      case "", "text" -> TEXT;
      case "json" -> JSON;
      default ->
          throw new CommandException(
              "invalid argument '" + name + "' for --stats; use text or json");
    };
  }

  byte[] render(Stats stats) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Output out = new Output(bytes);
    switch (this) {
      case TEXT -> text(stats, out);
      case JSON -> json(stats, new JsonWriter(out));
    }
    out.flush();
    return bytes.toByteArray();
  }

  private static void text(Stats stats, Output out) {
    String reason = stats.fallbackReason() == null ? "" : " (" + stats.fallbackReason() + ")";
    String share = rounded(100 * stats.transferRatio()) + "% of those searched";
    String bottleneck = "bottleneck: " + stats.bottleneck();
    out.line("ran on          " + place(stats) + reason);
    out.line("profile         " + stats.profileName());
    out.line("bytes searched  " + grouped(stats.bytesSearched()));
    out.line("bytes to host   " + grouped(stats.bytesToHost()) + " (" + share + ")");
    out.line("commands        " + grouped(stats.commands()));
    out.line(
        "modelled time   " + rounded(1000 * stats.modelSeconds()) + " ms (" + bottleneck + ")");
    out.line("wall time       " + rounded(1000 * stats.wallSeconds()) + " ms");
  }

  private static void json(Stats stats, JsonWriter json) {
    json.beginObject().name("version").value(Version.number());
    json.name("profile").beginObject().name("name").value(stats.profileName());
    for (Map.Entry<String, Object> entry : stats.profile().entrySet()) {
      json.name(entry.getKey());
      if (entry.getValue() instanceof Number || entry.getValue() instanceof Boolean) {
        json.literal(entry.getValue().toString());
      } else {
        json.value(entry.getValue().toString());
      }
    }
    json.endObject();
    json.name("bytes_searched").value(stats.bytesSearched());
    json.name("bytes_to_host").value(stats.bytesToHost());
    json.name("transfer_ratio").value(stats.transferRatio());
    json.name("commands").value(stats.commands());
    json.name("ran_on").value(place(stats));
    json.name("fallback_reason").value(stats.fallbackReason());
    json.name("model_seconds").value(stats.modelSeconds());
    json.name("bottleneck").value(stats.bottleneck());
    json.name("wall_seconds").value(stats.wallSeconds());
    json.endObject().endLine();
  }

  private static String place(Stats stats) {
    return stats.ranOn().name().toLowerCase(Locale.ROOT);
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String grouped(long value) {
    StringBuilder digits = new StringBuilder().append(value);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }
}
