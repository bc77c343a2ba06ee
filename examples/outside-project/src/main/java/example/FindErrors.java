package example;

import io.registor.host.Match;
import io.registor.host.Registor;
import java.io.IOException;
import java.nio.file.Path;

/** The README's example. Run it from the folder that holds {@code examples}. */
public final class FindErrors {
  private FindErrors() {}

  public static void main(String[] arguments) throws IOException {
    try (Registor drive = Registor.open()) {
      for (Match m : drive.registerSyncRead(Path.of("examples/app.log"), "ERROR \\d+")) {
        System.out.println(m.line() + " " + m.offset() + " " + m.length() + " " + m.text());
      }
    }
  }
}
