package io.registor.tools.limits;

import static io.registor.tools.limits.Trial.expecting;
import static io.registor.tools.limits.Trial.on;

import io.registor.tools.Main;
import io.registor.tools.Run;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.Streams;
import io.registor.tools.serve.FolderDaemon;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;

/** Files, drives, profiles and traces: all that the command does in its smallest heap. */
final class CommandTrials {
  private static final String REQUEST = "0,host,0,Read,0,4096,0";
  private static final int LONGEST_NAME = 255;

  static final List<Trial> ALL =
      List.of(
          new Trial("a line that `grep --json` prints", "over 64 MiB", CommandTrials::json),
          new Trial("a zstd window", "more than 128 MiB", CommandTrials::zstd),
          new Trial("names followed", "at most %d files", CommandTrials::follow),
          new Trial(
              "symbolic links in a path of a served folder",
              "Too many levels of symbolic links",
              (n, folder) -> {
                try (FolderDaemon daemon = new FolderDaemon(links(n, folder))) {
                  return grep(folder, "--drive", daemon.url(), "/" + n);
                }
              }),
          new Trial(
              "symbolic links in a path on ext4",
              "Too many levels of symbolic links",
              (n, folder) -> grep(folder, "--drive", drive(links(n, folder)), "/" + n)),
          put("a name for `drive put`", n -> "/" + "n".repeat(n)),
          put(
              "a path for `drive put`",
              n ->
                  ("/" + "d".repeat(LONGEST_NAME - 1)).repeat(n / LONGEST_NAME)
                      + "/"
                      + "n".repeat(n % LONGEST_NAME - 1)),
          new Trial(
              "`--threads`",
              "%d",
              (n, folder) -> {
                Files.writeString(folder.resolve("input"), "x\n");
                return grep(folder, "--threads=" + n, "input");
              }),
          new Trial(
              "a profile's file",
              "at most %d bytes",
              (n, folder) -> on("#".repeat(n), folder, "profile", "input")),
          trace(
              "characters in a trace's line",
              "longer than %d characters",
              n -> REQUEST.replace("host", "h".repeat(n - REQUEST.length() + "host".length()))),
          trace("lines of title in a trace", "%d lines", n -> "title\n".repeat(n) + REQUEST),
          trace(
              "a read or a write in a trace",
              "up to 64 MiB",
              n -> REQUEST.replace("4096", Integer.toString(n))));

  private CommandTrials() {}

  private static Run grep(Path folder, String... arguments) {
    List<String> all = new ArrayList<>(List.of("grep", "-h", "x"));
    all.addAll(List.of(arguments));
    return expecting("x\n", Run.of(folder, Run.UTF8, "", all));
  }

  /** The output is dropped, since holding it would take more memory than the command does. */
  private static Run json(int bytes, Path folder) throws IOException {
    Files.writeString(folder.resolve("input"), "x" + "-".repeat(bytes - 1));
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams =
        Streams.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);
    int status =
        Main.run(Invocation.of(List.of("grep", "--json", "x", "input"), streams, folder, Run.UTF8));
    return new Run(status, "", err.toString(StandardCharsets.UTF_8));
  }

  /** A frame with one raw block, and the least window of so many bytes (RFC 8878, 3.1.1.1.2). */
  private static Run zstd(int windowBytes, Path folder) throws IOException {
    int log = 31 - Integer.numberOfLeadingZeros(windowBytes);
    int eighths = Math.ceilDiv(windowBytes - (1 << log), 1 << (log - 3));
    String frame = "28b52ffd00%02x110000780a".formatted((log - 10) << 3 | eighths);
    Files.write(folder.resolve("input"), HexFormat.of().parseHex(frame));
    return grep(folder, "--decompress", "input");
  }

  private static Run follow(int names, Path folder) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("grep", "--follow", "-h", "-m1", "x"));
    for (int name = 0; name < names; name++) {
      arguments.add(Files.writeString(folder.resolve("log" + name + "x"), "x\n").toString());
    }
    return expecting("x\n".repeat(names), Run.of(folder, Run.UTF8, "", arguments));
  }

  /** A folder in which each number is a link to the one before, and 0 is a file. */
  private static Path links(int count, Path folder) throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    Files.writeString(files.resolve("0"), "x\n");
    for (int link = 1; link <= count; link++) {
      Files.createSymbolicLink(files.resolve("" + link), Path.of("" + (link - 1)));
    }
    return files;
  }

  private static String drive(Path files) {
    Run made =
        Run.in(files.getParent(), "drive", "create", "drive", "--size=8M", "--from=" + files);
    if (made.status() != 0) {
      throw new AssertionError(made.err());
    }
    return "drive";
  }

  private static Trial put(String what, IntFunction<String> path) {
    return new Trial(
        what,
        "%d bytes",
        (n, folder) -> {
          String drive = drive(links(0, folder));
          Run put = Run.in(folder, "drive", "put", drive, "files/0", path.apply(n));
          return put.status() != 0 ? put : grep(folder, "--drive", drive, path.apply(n));
        });
  }

  private static Trial trace(String what, String refusal, IntFunction<String> text) {
    return new Trial(
        what,
        refusal,
        (n, folder) -> on(text.apply(n) + "\n", folder, "replay", "--size=1G", "input"));
  }
}
