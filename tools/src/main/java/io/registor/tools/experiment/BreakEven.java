package io.registor.tools.experiment;

import io.registor.device.profile.Presets;
import io.registor.host.Stats;
import io.registor.tools.report.Numbers;
import io.registor.tools.report.RatioGrid;
import io.registor.tools.report.Section;
import io.registor.tools.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Not in the paper: for which drives and searches offloading is quicker than reading. */
final class BreakEven implements Experiment {
  private static final List<Double> SELECTIVITIES = List.of(0.1, 30.0, 100.0);
  private static final List<Integer> CHANNELS = List.of(2, 4, 8, 16, 32);

  /** Gigabit and 10-gigabit Ethernet, then four lanes of PCIe 3, 4 and 5. */
  private static final List<Integer> LINKS = List.of(125, 1250, 3360, 7000, 14_000);

  /** A smaller gain than this is a draw. */
  private static final double PAYS_FROM = 1.05;

  private record Point(double selectivity, int channels, int link) {}

  @Override
  public Section run(Lab lab) throws IOException {
    Map<Point, Trial> trials = new LinkedHashMap<>();
    for (double selectivity : SELECTIVITIES) {
      Path file = lab.marked(selectivity);
      for (int channels : CHANNELS) {
        for (int link : LINKS) {
          List<String> settings = List.of("flash.channels=" + channels, "link.mb_per_s=" + link);
          trials.put(
              new Point(selectivity, channels, link),
              new Trial(Trial.Query.lines(Lab.MARK), file, 1, Presets.DEFAULT, settings, false));
        }
      }
    }
    lab.runAll(List.copyOf(trials.values()));
    Table table =
        new Table(
            "percent_of_lines",
            "channels",
            "link_mb_per_s",
            "search_gb_per_s",
            "read_gb_per_s",
            "speed_up",
            "pays",
            "bottleneck",
            "kind");
    Map<Double, RatioGrid> grids = new LinkedHashMap<>();
    trials.forEach(
        (point, trial) -> {
          Stats stats = lab.stats(trial);
          double speedUp = stats.hostReadSeconds() / stats.modelSeconds();
          double rate = Experiment.gigabytesPerSecond(stats);
          table.add(
              point.selectivity,
              point.channels,
              point.link,
              rate,
              rate / speedUp,
              speedUp,
              speedUp >= PAYS_FROM ? "yes" : "no",
              stats.bottleneck(),
              MODELLED);
          String title =
              "Modelled speed-up of offloading, if "
                  + Numbers.rounded(point.selectivity, 3)
                  + "% of the lines match";
          grids
              .computeIfAbsent(
                  point.selectivity, _ -> new RatioGrid(title, "link, MB/s", "flash channels"))
              .add(point.channels, point.link, speedUp);
        });
    return new Section(
        "break-even",
        "When offloading pays",
        List.of(
            "The drive returns the marked lines of "
                + lab.text.description()
                + ", on the default profile in fast fidelity, where the engine keeps up with its bus. The speed-up is the modelled time of reading the file to the host over that of the search. The host's own search is taken to be free, which favours the host.",
            "Offloading pays where the channels together outrun the link, and the results are small enough not to fill it. The paper has no such figure."),
        List.copyOf(grids.values()),
        table);
  }
}
