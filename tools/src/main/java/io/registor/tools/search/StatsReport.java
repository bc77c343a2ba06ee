package io.registor.tools.search;

import io.registor.host.Stats;
import io.registor.host.internal.SearchStats;
import io.registor.protocol.vendor.SearchReport;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Output;
import io.registor.tools.process.Version;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two forms of {@code --stats}. */
enum StatsReport {
  TEXT,
  JSON;

  private static final int NAME_COLUMNS = 20;
  private static final int LOADS_PER_LINE = 8;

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
    if (stats.bytesUnpacked() != stats.bytesSearched()) {
      out.line("bytes unpacked  " + grouped(stats.bytesUnpacked()));
    }
    out.line("bytes to host   " + grouped(stats.bytesToHost()) + " (" + share + ")");
    out.line("commands        " + grouped(stats.commands()));
    out.line(
        "modelled time   " + rounded(1000 * stats.modelSeconds()) + " ms (" + bottleneck + ")");
    out.line(
        "read to host    "
            + rounded(1000 * stats.hostReadSeconds())
            + " ms (modelled, in place of the search)");
    SearchReport.Interference costs = interference(stats);
    if (costs != null) {
      out.line(
          "search alone    "
              + rounded(costs.searchAloneNanos() / 1e6)
              + " ms (modelled, without the background load)");
      out.line("background      " + grouped(costs.requests()) + " requests during the search");
      out.line(
          "  mean latency  " + compared(costs.meanNanos() / 1e9, costs.meanAloneNanos() / 1e9));
      out.line("  99% latency   " + compared(costs.p99Nanos() / 1e9, costs.p99AloneNanos() / 1e9));
    }
    if (stats.engineCycles().isPresent()) {
      out.line("engine cycles   " + grouped(stats.engineCycles().getAsLong()));
    }
    out.line("wall time       " + rounded(1000 * stats.wallSeconds()) + " ms (measured)");
    for (Map.Entry<String, Long> count : stats.counts().entrySet()) {
      out.line(padded(count.getKey().replace('_', ' '), -15) + " " + grouped(count.getValue()));
    }
    if (stats.modelSeconds() > 0) {
      out.line(padded("modelled stage", -NAME_COLUMNS) + "  busy stalled");
      for (Stats.Stage stage : stats.stages()) {
        out.line(
            padded(stage.name(), -NAME_COLUMNS)
                + percent(stage.busyShare(), 6)
                + percent(stage.stalledShare(), 8));
      }
    }
    List<Stats.Load> loads = stats.remuLoads();
    for (int first = 0; first < loads.size(); first += LOADS_PER_LINE) {
      int end = Math.min(loads.size(), first + LOADS_PER_LINE);
      StringBuilder line =
          new StringBuilder(padded("REMUs " + first + "-" + (end - 1) + " busy", -NAME_COLUMNS));
      loads.subList(first, end).forEach(load -> line.append(percent(load.busyShare(), 6)));
      out.line(line.toString());
    }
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
    json.name("bytes_unpacked").value(stats.bytesUnpacked());
    json.name("bytes_to_host").value(stats.bytesToHost());
    json.name("transfer_ratio").value(stats.transferRatio());
    json.name("commands").value(stats.commands());
    json.name("ran_on").value(place(stats));
    json.name("fallback_reason").value(stats.fallbackReason());
    json.name("model_seconds").value(stats.modelSeconds());
    json.name("bottleneck").value(stats.bottleneck());
    json.name("host_read_seconds").value(stats.hostReadSeconds());
    json.name("stages").beginObject();
    for (Stats.Stage stage : stats.stages()) {
      json.name(stage.name()).beginObject();
      json.name("busy")
          .value(stage.busyShare())
          .name("stalled")
          .value(stage.stalledShare())
          .endObject();
    }
    json.endObject();
    if (stats.engineCycles().isPresent()) {
      json.name("engine_cycles").value(stats.engineCycles().getAsLong()).name("remus").beginArray();
      for (Stats.Load load : stats.remuLoads()) {
        json.beginObject()
            .name("tasks")
            .value(load.tasks())
            .name("busy")
            .value(load.busyShare())
            .endObject();
      }
      json.endArray();
    }
    SearchReport.Interference costs = interference(stats);
    if (costs != null) {
      json.name("background").beginObject();
      json.name("search_alone_seconds").value(costs.searchAloneNanos() / 1e9);
      json.name("requests").value(costs.requests());
      json.name("mean_latency_seconds").value(costs.meanNanos() / 1e9);
      json.name("mean_latency_alone_seconds").value(costs.meanAloneNanos() / 1e9);
      json.name("p99_latency_seconds").value(costs.p99Nanos() / 1e9);
      json.name("p99_latency_alone_seconds").value(costs.p99AloneNanos() / 1e9);
      json.endObject();
    }
    for (Map.Entry<String, Long> count : stats.counts().entrySet()) {
      json.name(count.getKey()).value(count.getValue());
    }
    json.name("wall_seconds").value(stats.wallSeconds());
    json.endObject().endLine();
  }

  private static String compared(double seconds, double aloneSeconds) {
    return rounded(1e6 * seconds)
        + " us (modelled; "
        + rounded(1e6 * aloneSeconds)
        + " us without the search)";
  }

  /** Only the command can set a background load, so the library's interface has none. */
  private static SearchReport.@Nullable Interference interference(Stats stats) {
    return stats instanceof SearchStats own ? own.report().interference() : null;
  }

  private static String place(Stats stats) {
    return stats.ranOn().name().toLowerCase(Locale.ROOT);
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String percent(double share, int columns) {
    return padded(Math.round(100 * share) + "%", columns);
  }

  /** To the right in so many columns or, if that is negative, to the left. */
  private static String padded(String text, int columns) {
    String spaces = " ".repeat(Math.max(0, Math.abs(columns) - text.length()));
    return columns < 0 ? text + spaces : spaces + text;
  }

  private static String grouped(long value) {
    StringBuilder digits = new StringBuilder().append(value);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }
}
