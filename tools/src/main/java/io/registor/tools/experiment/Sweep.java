package io.registor.tools.experiment;

import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.host.Stats;
import io.registor.host.internal.Failures;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Streams;
import io.registor.tools.report.Chart;
import io.registor.tools.report.Section;
import io.registor.tools.report.SeriesChart;
import io.registor.tools.report.Table;
import io.registor.tools.search.SearchRunner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's own search, at every point of a grid. Its results are thrown away. */
final class Sweep {
  /** A key whose values are all this close in modelled time changed nothing. */
  private static final double NEGLIGIBLE = 0.001;

  private final Grid grid;
  private final Profile defaultProfile;
  private final SearchRunner search;
  private final List<String> command;
  private final List<String> defaults;
  private final Invocation invocation;
  private final Map<List<String>, Stats> figures = new HashMap<>();
  private final Map<List<String>, String> failures = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * The profile as the first search resolved it. Its file is not read again, since it may change.
   */
  private Map<String, Object> base = Map.of();

  /** The {@code defaults} come before the command's own options, which can so override them. */
  Sweep(
      Grid grid,
      Profile defaultProfile,
      SearchRunner search,
      List<String> command,
      List<String> defaults,
      Invocation invocation) {
    this.grid = grid;
    this.defaultProfile = defaultProfile;
    this.search = search;
    this.command = command;
    this.defaults = defaults;
    this.invocation = invocation;
  }

  /** A point that fails keeps its row, with the reason, unless they all do. */
  Section run(Progress progress) throws CommandException {
    List<List<String>> points = grid.points();
    for (List<String> point : points) {
      runAt(point);
      progress.show(figures.size() + failures.size(), points.size());
    }
    if (figures.isEmpty()) {
      throw new CommandException(failures.values().iterator().next());
    }
    failures.forEach(
        (point, reason) ->
            warnings.add("at " + String.join(" ", grid.settings(point)) + ": " + reason));
    long fellBack =
        figures.values().stream().filter(stats -> stats.ranOn() != Stats.Place.DRIVE).count();
    if (fellBack > 0) {
      warnings.add(
          "warning: " + fellBack + " of the points ran on the host, and are not in the chart");
    }
    for (int axis = 0; axis < grid.axes().size(); axis++) {
      if (changesNothing(axis)) {
        warnings.add(
            "warning: "
                + grid.axes().get(axis).key()
                + " changed nothing: the modelled times are within 0.1%");
      }
    }
    List<String> paragraphs =
        new ArrayList<>(List.of("The search is: " + commandLine(), describeProfile()));
    paragraphs.addAll(warnings);
    return new Section("sweep", "Sweep", paragraphs, List.of(chart(points)), table(points));
  }

  List<String> warnings() {
    return warnings;
  }

  boolean anyFailed() {
    return !failures.isEmpty();
  }

  private void runAt(List<String> point) {
    List<String> arguments = new ArrayList<>(defaults);
    arguments.addAll(command.subList(1, command.size()));
    arguments.addAll(
        arguments.contains("--") ? arguments.indexOf("--") : arguments.size(),
        profileOptions(point));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    Streams streams =
        Streams.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), messages);
    Invocation quiet =
        new Invocation(
            arguments, streams, invocation.folder(), invocation.environment(), invocation.locale());
    List<Stats> seen = new ArrayList<>();
    try {
      if (search.run(arguments, quiet, new Console(command.getFirst(), streams), seen::add)
          == ExitStatus.ERROR) {
        failures.put(
            point,
            OsText.decode(messages.toByteArray()).lines().findFirst().orElse("the search failed"));
      } else if (seen.isEmpty() || seen.getFirst().modelSeconds() == 0) {
        failures.put(point, "the search read nothing from the drive");
      } else if (!grid.describes(point, seen.getFirst().profile())) {
        failures.put(point, "the search did not take the sweep's values");
      } else {
        figures.put(point, seen.getFirst());
        base = base.isEmpty() ? seen.getFirst().profile() : base;
      }
    } catch (CommandException e) {
      failures.put(point, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      failures.put(point, Failures.reason(e));
    }
  }

  /** These come after the command's own options, and so win. */
  private List<String> profileOptions(List<String> point) {
    List<String> options =
        new ArrayList<>(base.isEmpty() ? List.of() : List.of("--profile=" + Presets.DEFAULT));
    base.forEach((key, value) -> options.add("--set=" + key + "=" + value));
    grid.settings(point).forEach(setting -> options.add("--set=" + setting));
    return options;
  }

  /** As a shell would need it. */
  private String commandLine() {
    return command.stream()
        .map(
            word -> word.matches("[-\\w./=:,+@%]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private String describeProfile() {
    Map<String, Object> changed = new LinkedHashMap<>(base);
    changed.entrySet().removeAll(defaultProfile.values().entrySet());
    grid.axes().forEach(axis -> changed.remove(axis.key()));
    String settings =
        changed.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    return "The locale is "
        + invocation.locale()
        + ". The profile is the default one"
        + (changed.isEmpty() ? "." : ", with " + settings + ".");
  }

  private boolean changesNothing(int axis) {
    Map<List<String>, DoubleSummaryStatistics> byOthers = new HashMap<>();
    for (List<String> point : grid.points()) {
      List<String> others = new ArrayList<>(point);
      others.remove(axis);
      Stats stats = figures.get(point);
      byOthers
          .computeIfAbsent(others, _ -> new DoubleSummaryStatistics())
          .accept(stats == null ? 0 : stats.modelSeconds());
    }
    return grid.axes().get(axis).values().size() > 1
        && byOthers.values().stream()
            .allMatch(times -> times.getMax() <= times.getMin() * (1 + NEGLIGIBLE));
  }

  private Table table(List<List<String>> points) {
    Stream<String> own =
        Stream.of(
            "gb_per_s",
            "model_seconds",
            "host_read_seconds",
            "engine_cycles",
            "bytes_searched",
            "bytes_to_host",
            "bottleneck",
            "ran_on",
            "kind",
            "search",
            "failure");
    String[] columns =
        Stream.concat(grid.axes().stream().map(Grid.Axis::key), own).toArray(String[]::new);
    Table table = new Table(columns);
    for (List<String> point : points) {
      List<@Nullable Object> row = new ArrayList<>();
      point.forEach(value -> row.add(value.matches("\\d+") ? Long.valueOf(value) : value));
      Stats stats = figures.get(point);
      if (stats != null) {
        Long cycles = stats.engineCycles().isPresent() ? stats.engineCycles().getAsLong() : null;
        row.addAll(
            Arrays.asList(
                Experiment.gigabytesPerSecond(stats),
                stats.modelSeconds(),
                stats.hostReadSeconds(),
                cycles,
                stats.bytesSearched(),
                stats.bytesToHost(),
                stats.bottleneck(),
                stats.ranOn().name().toLowerCase(Locale.ROOT),
                Experiment.MODELLED));
      }
      row.addAll(Collections.nCopies(columns.length - 2 - row.size(), null));
      row.add(commandLine());
      row.add(failures.get(point));
      table.add(row.toArray());
    }
    return table;
  }

  /** The first key runs along the chart, and each setting of the others is a series. */
  private Chart chart(List<List<String>> points) {
    Grid.Axis first = grid.axes().getFirst();
    SeriesChart.Style style =
        first.isEvenlySpaced() ? SeriesChart.Style.LINES : SeriesChart.Style.BARS;
    SeriesChart chart = new SeriesChart(commandLine(), first.key(), "GB/s (modelled)", style);
    for (List<String> point : points) {
      Stats stats = figures.get(point);
      if (stats != null && stats.ranOn() == Stats.Place.DRIVE) {
        String others = String.join(" ", grid.settings(point).subList(1, point.size()));
        chart.add(
            others.isEmpty() ? "throughput" : others,
            point.getFirst(),
            Experiment.gigabytesPerSecond(stats));
      }
    }
    return chart;
  }
}
