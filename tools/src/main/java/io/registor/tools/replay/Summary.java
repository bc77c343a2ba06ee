package io.registor.tools.replay;

import static java.util.Objects.requireNonNull;

import io.registor.device.ftl.Ftl;
import io.registor.device.model.BlockRequest;
import io.registor.device.model.Latencies;
import io.registor.device.model.Replay;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.device.trace.TraceFormat;
import io.registor.protocol.nvme.Health;
import io.registor.tools.drive.Sizes;
import io.registor.tools.process.Output;
import io.registor.tools.process.Version;
import io.registor.tools.report.Numbers;
import io.registor.tools.search.JsonWriter;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures of a replay, as text or JSON. */
final class Summary {
  private static final List<String> PERCENTILES = List.of("50", "90", "99", "99.9", "99.99");

  private final Profile profile;
  private final Ftl ftl;
  private final Health before;
  private final Latencies all = new Latencies();
  private final Map<BlockRequest.Kind, Latencies> byKind = new EnumMap<>(BlockRequest.Kind.class);

  /** Before the replay starts. */
  Summary(Profile profile, Ftl ftl) {
    this.profile = profile;
    this.ftl = ftl;
    this.before = ftl.health();
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  void add(BlockRequest request, long latencyNanos) {
    all.add(latencyNanos);
    byKind.computeIfAbsent(request.kind(), _ -> new Latencies()).add(latencyNanos);
  }

  void printText(Replay replay, TraceFormat format, Output out) {
    Change change = change();
    double seconds = secondsOf(replay);
    StringJoiner kinds = new StringJoiner(", ", " (", ")");
    byKind.forEach((kind, latencies) -> kinds.add(grouped(latencies.count()) + " " + nameOf(kind)));
    row(out, "format", nameOf(format));
    row(
        out,
        "profile",
        profile.name()
            + ", "
            + Sizes.text(ftl.geometry().capacityBytes())
            + ", queue depth "
            + profile.get(Key.LINK_QUEUE_DEPTH));
    row(out, "requests", grouped(all.count()) + kinds);
    row(out, "data", Sizes.text(change.read) + " read, " + Sizes.text(change.written) + " written");
    row(out, "modelled time", Numbers.rounded(seconds, 4) + " s");
    row(out, "IOPS", Numbers.rounded(all.count() / seconds, 3) + " (modelled)");
    row(
        out,
        "bandwidth",
        Numbers.rounded((change.read + change.written) / seconds / 1e6, 3) + " MB/s (modelled)");
    row(
        out,
        "write amplification",
        String.format(
            Locale.ROOT,
            "%.2f (%s moved, %,d superblocks erased)",
            change.amplification(),
            Sizes.text(change.moved),
            change.erases));
    row(out, "unmapped reads", grouped(change.unmapped) + " blocks");
    if (replay.wrappedCount() > 0) {
      row(out, "wrapped", grouped(replay.wrappedCount()) + " requests lay beyond the drive's end");
    }
    row(out, "modelled latency, us", columns(micros(all).keySet().stream()));
    latencies()
        .forEach(
            (name, latencies) ->
                row(
                    out,
                    name,
                    columns(
                        micros(latencies).values().stream()
                            .map(value -> Numbers.rounded(value, 3)))));
  }

  void printJson(Replay replay, TraceFormat format, Output out) {
    Change change = change();
    double seconds = secondsOf(replay);
    JsonWriter json = new JsonWriter(out).beginObject();
    json.name("version")
        .value(Version.number())
        .name("format")
        .value(nameOf(format))
        .name("profile")
        .value(profile.name());
    json.name("size_bytes")
        .value(ftl.geometry().capacityBytes())
        .name("queue_depth")
        .value(profile.get(Key.LINK_QUEUE_DEPTH));
    json.name("times").word("modelled").name("requests").value(all.count());
    json.name("reads")
        .value(countOf(BlockRequest.Kind.READ))
        .name("writes")
        .value(countOf(BlockRequest.Kind.WRITE));
    json.name("trims")
        .value(countOf(BlockRequest.Kind.TRIM))
        .name("flushes")
        .value(countOf(BlockRequest.Kind.FLUSH));
    json.name("bytes_read").value(change.read).name("bytes_written").value(change.written);
    json.name("model_seconds").value(seconds).name("iops").value(all.count() / seconds);
    json.name("bandwidth_mb_per_s").value((change.read + change.written) / seconds / 1e6);
    json.name("write_amplification")
        .value(change.amplification())
        .name("bytes_moved")
        .value(change.moved)
        .name("erases")
        .value(change.erases);
    json.name("unmapped_reads")
        .value(change.unmapped)
        .name("wrapped_requests")
        .value(replay.wrappedCount());
    json.name("latency_us").beginObject();
    latencies()
        .forEach(
            (name, latencies) -> {
              json.name(name).beginObject();
              micros(latencies)
                  .forEach((figure, value) -> json.name(figure).value(value.doubleValue()));
              json.endObject();
            });
    json.endObject().endObject().endLine();
  }

  /** What the replay has added to the drive's counters. */
  private record Change(
      long read, long written, long programmed, long moved, long erases, long unmapped) {
    double amplification() {
      return written == 0 ? 1 : (double) programmed / written;
    }
  }

  private Change change() {
    Health after = ftl.health();
    Health.Flash now = requireNonNull(after.flash());
    Health.Flash then = requireNonNull(before.flash());
    return new Change(
        after.bytesRead() - before.bytesRead(),
        after.bytesWritten() - before.bytesWritten(),
        now.bytesWritten() - then.bytesWritten(),
        now.bytesMoved() - then.bytesMoved(),
        now.wear().erases() - then.wear().erases(),
        now.unmappedReads() - then.unmappedReads());
  }

  private long countOf(BlockRequest.Kind kind) {
    Latencies latencies = byKind.get(kind);
    return latencies == null ? 0 : latencies.count();
  }

  private Map<String, Latencies> latencies() {
    Map<String, Latencies> named = new LinkedHashMap<>();
    named.put("all", all);
    byKind.forEach((kind, latencies) -> named.put(nameOf(kind), latencies));
    return named;
  }

  private static Map<String, Double> micros(Latencies latencies) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("mean", latencies.mean() / 1e3);
    PERCENTILES.forEach(
        percent ->
            figures.put("p" + percent, latencies.percentile(Double.parseDouble(percent)) / 1e3));
    figures.put("max", latencies.percentile(100) / 1e3);
    return figures;
  }

  private static double secondsOf(Replay replay) {
    return Math.max(1, replay.elapsedNanos()) / 1e9;
  }

  private static String columns(Stream<String> cells) {
    return cells
        .map(cell -> String.format(Locale.ROOT, "%7s", cell))
        .collect(Collectors.joining(" "));
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private static void row(Output out, String label, String value) {
    out.line(String.format(Locale.ROOT, "%-21s%s", label, value));
  }
}
