package io.registor.tools.grep;

import io.registor.tools.process.OsText;
import java.util.List;

/** A published set of rules, as the experiments and the benchmarks read it. */
public final class RuleFile {
  private RuleFile() {}

  /** A rule is a line, with or without slashes around it. */
  public static List<String> rules(byte[] content) {
    return OsText.decode(content)
        .replaceFirst("^\ufeff", "")
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.replaceFirst("^/(.+)/$", "$1"))
        .toList();
  }
}
