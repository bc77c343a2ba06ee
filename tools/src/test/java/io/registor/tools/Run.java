package io.registor.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One run of the command in this process. Its input and outputs are {@link OsText}. */
public record Run(int status, String out, String err) {
  public static final Map<String, String> UTF8 = Map.of("LC_ALL", "C.UTF-8");

  public static Run of(
      Path folder, Map<String, String> environment, String in, List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams = Streams.of(new ByteArrayInputStream(OsText.encode(in)), out, err);
    int status = Main.run(Invocation.of(arguments, streams, folder, environment));
    return new Run(status, OsText.decode(out.toByteArray()), err.toString(UTF_8));
  }

  public static Run in(Path folder, String... arguments) {
    return of(folder, UTF8, "", List.of(arguments));
  }

  public static Run piping(String in, String... arguments) {
    return of(Path.of(""), UTF8, in, List.of(arguments));
  }
}
