package io.registor.tools.limits;

import io.registor.host.Match;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The library's calls. */
final class LibraryTrials {
  private static final int PIECE_BYTES = 1 << 16;

  static final List<Trial> ALL =
      List.of(
          list("matches in a list from the paper's calls", "more than %d matches", "x", ""),
          list("text of those matches", "%d bytes", "x+", "\n"),
          list("one match", "longer than %d bytes", "x+", ""),
          new Trial(
              "open searches of a `Registor`, or of a controller",
              "a limit on searches",
              LibraryTrials::searches));

  private LibraryTrials() {}

  /** The matches must cover so many bytes, which come in pieces with a gap between them. */
  private static Trial list(String what, String refusal, String regex, String gap) {
    return new Trial(
        what,
        refusal,
        (size, folder) -> {
          Path file = folder.resolve("input");
          try (Writer out = Files.newBufferedWriter(file)) {
            for (int left = size; left > 0; left -= PIECE_BYTES) {
              out.write("x".repeat(Math.min(left, PIECE_BYTES)) + gap);
            }
          }
          try (Registor drive = Registor.open()) {
            int bytes = drive.registerSyncRead(file, regex).stream().mapToInt(Match::length).sum();
            return Trial.expecting("" + size, new Run(0, "" + bytes, ""));
          }
        });
  }

  private static Run searches(int count, Path folder) throws IOException {
    List<Path> files = List.of(Files.writeString(folder.resolve("input"), "x\nx\n"));
    Program<Match> program = Program.regex("x");
    List<Search<Match>> open = new ArrayList<>();
    try (Registor drive = Registor.open()) {
      while (open.size() < count) {
        open.add(drive.search(program, files));
        open.getLast().iterator().next();
      }
      return new Run(0, "", "");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
