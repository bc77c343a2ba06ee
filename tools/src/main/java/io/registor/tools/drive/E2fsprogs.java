package io.registor.tools.drive;

import io.registor.tools.process.CommandException;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs mke2fs or debugfs, in a scratch folder. They get the user's files through links there, since
 * both read meaning into some characters of a name.
 */
final class E2fsprogs implements AutoCloseable {
  /** A user's PATH often lacks these. */
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "/usr/sbin",
          "/sbin",
          "/opt/homebrew/opt/e2fsprogs/sbin",
          "/usr/local/opt/e2fsprogs/sbin");

  /** The complaints leave out the line on which the program gives its version. */
  record Outcome(int status, String output, List<String> complaints) {}

  private final String name;
  private final Path program;
  private final Scratch scratch;

  E2fsprogs(String name, Invocation invocation) throws CommandException {
    this.name = name;
    this.program =
        Stream.concat(Stream.of(invocation.variable("PATH").split(":", -1)), USUAL_FOLDERS.stream())
            .filter(folder -> !folder.isEmpty())
            .map(folder -> Path.of(folder, name).toAbsolutePath())
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandException(
                        name + " is needed: apt install e2fsprogs, or brew install e2fsprogs"));
    try {
      this.scratch = Scratch.create(invocation);
    } catch (IOException e) {
      throw DriveCommand.failure("the temporary folder", e);
    }
  }

  void link(String alias, Path target) throws IOException {
    Files.createSymbolicLink(scratch.path().resolve(alias), target.toAbsolutePath());
  }

  Outcome run(String input, String... arguments) throws IOException {
    Path in = Files.write(scratch.path().resolve("in"), OsText.encode(input));
    Path out = scratch.path().resolve("out");
    Path err = scratch.path().resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList())
            .directory(scratch.path().toFile())
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("DEBUGFS_PAGER", "__none__");
    int status = builder.start().onExit().join().exitValue();
    return new Outcome(
        status,
        OsText.decode(Files.readAllBytes(out)),
        OsText.decode(Files.readAllBytes(err))
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.matches(name + " \\d.*\\)"))
            .toList());
  }

  @Override
  public void close() {
    scratch.close();
  }
}
