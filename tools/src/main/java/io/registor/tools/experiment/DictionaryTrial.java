package io.registor.tools.experiment;

import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Counts a dictionary's hits in cycle fidelity. */
final class DictionaryTrial {
  private DictionaryTrial() {}

  /** The engine's own rate, in Gb/s, over so many documents, each the file's first bytes. */
  static double gigabitsPerSecond(
      HostDictionary dictionary,
      Path file,
      long bytes,
      int documents,
      int megahertz,
      String... settings)
      throws IOException {
    List<String> all = new ArrayList<>(List.of(settings));
    all.add("engine.clock_mhz=" + megahertz);
    SessionOptions options =
        SessionOptions.DEFAULT
            .withProfile("default", all)
            .withThreads(1)
            .withMode(new SearchMode(true, true, false, 1))
            .withPlacement(SessionOptions.Placement.DRIVE_ONLY);
    try (Session session = Session.open(options)) {
      List<ByteRange> document = List.of(session.layout(file).getFirst().part(0, bytes));
      List<Input<Path>> inputs = Collections.nCopies(documents, Input.ranges(document, file));
      try (Results<Path> results =
          session.search(
              dictionary.program(DictionaryProgram.Detail.COUNT).toImage(), inputs.iterator())) {
        for (Results.Event event; (event = results.next()) != Results.Event.DONE; ) {
          if (event == Results.Event.FAILED) {
            throw results.failure();
          }
        }
        return Byte.SIZE * Experiment.engineGigabytesPerSecond(results.stats(), megahertz);
      }
    }
  }
}
