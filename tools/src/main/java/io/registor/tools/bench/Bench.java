package io.registor.tools.bench;

import io.registor.tools.process.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What all parts of the benchmark share.
 *
 * @param peers the programs that are installed
 */
record Bench(
    Path launcher, Map<Peer, Path> peers, Corpus corpus, Path scratch, Race race, Sheet sheet) {

  /** {@code registor grep} through the launcher. It may take far longer than a peer is given. */
  Child registor(List<String> arguments, boolean utf8) {
    List<String> command =
        Stream.concat(Stream.of(launcher.toString(), "grep", "--no-fallback"), arguments.stream())
            .toList();
    return new Child(command, utf8, Child.PATIENT_SECONDS);
  }

  static String machine() {
    return String.format(
        Locale.ROOT,
        "%s on Java %s, %s %s, %d cores.",
        Version.line(),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }

  void describe() throws IOException {
    sheet.line(machine());
    sheet.line("");
    for (Peer peer : Peer.values()) {
      Path program = peers.get(peer);
      if (program == null) {
        sheet.line(
            "- " + peer.title() + " is not on PATH, and is left out. " + Peer.HOW_TO_INSTALL);
      } else {
        sheet.line("- " + Peer.version(program));
      }
    }
    if (!Hyperscan.isInstalled()) {
      sheet.line("- Hyperscan is missing, and is left out. " + Hyperscan.HOW_TO_INSTALL);
    }
  }
}
