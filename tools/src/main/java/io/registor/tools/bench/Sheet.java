package io.registor.tools.bench;

import io.registor.tools.process.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The report, in Markdown. Lines appear as they are measured; the targets are kept for the end. */
final class Sheet {
  private final Output out;
  private final List<List<String>> targets = new ArrayList<>();
  private boolean wrongCount;

  Sheet(Output out) {
    this.out = out;
  }

  static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%,." + places + "f", value);
  }

  void line(String text) {
    out.line(text);
    out.flush();
  }

  void paragraph(String text) {
    line("");
    line(text);
  }

  void table(String introduction, List<String> headings) {
    paragraph(introduction);
    line("");
    row(headings);
    line("|" + "---|".repeat(headings.size()));
  }

  void row(List<String> cells) {
    line("| " + String.join(" | ", cells) + " |");
  }

  void target(String figure, String target, String measured, boolean met) {
    targets.add(List.of(figure, target, measured, met ? "met" : "missed"));
  }

  /** A target for the geometric mean of how many times as fast as a peer Registor was. */
  void targetOfMean(String figure, String target, List<Double> speedups, double least) {
    if (speedups.isEmpty()) {
      unmeasured(figure, target, "the peer is missing");
      return;
    }
    double mean = Math.exp(speedups.stream().mapToDouble(Math::log).average().orElseThrow());
    String measured =
        decimal(mean, 2) + " times as fast (geometric mean of " + speedups.size() + ")";
    target(figure, target, measured, mean >= least);
  }

  void unmeasured(String figure, String target, String why) {
    targets.add(List.of(figure, target, why, "not measured"));
  }

  /** Notes whether a search of Registor's gave the expected count, and returns that. */
  boolean checkOurs(Timing ours, long expected) {
    boolean right = ours.done() && ours.count() == expected;
    wrongCount |= !right;
    return right;
  }

  boolean hasWrongCount() {
    return wrongCount;
  }

  void printTargets() {
    if (!targets.isEmpty()) {
      table("Targets:", List.of("Figure", "Target", "Measured", "Result"));
      targets.forEach(this::row);
    }
  }
}
