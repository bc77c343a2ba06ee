package io.registor.tools.drive;

import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Changes an ext4 image through debugfs. That goes on after a failed command and exits with 0, so
 * each step is a run of its own, and has failed if anything was said on standard error.
 */
final class Debugfs {
  private static final int MAX_NAME_BYTES = 255;
  private static final int MAX_PATH_BYTES = 2048;
  private static final Pattern TYPE =
      Pattern.compile("^Inode: \\d+ +Type: (\\w+)", Pattern.MULTILINE);
  private static final String ABSENT = "absent";
  private static final String DIRECTORY = "directory";

  private final E2fsprogs program;

  Debugfs(E2fsprogs program, Path image) throws IOException {
    this.program = program;
    program.link("image", image);
  }

  /** A file that is replaced stays until the new one is whole. */
  void put(Path source, String sourceName, String target) throws IOException {
    List<String> names = namesIn(target);
    if (target.endsWith("/") || typeOf(pathOf(names)).equals(DIRECTORY)) {
      names = namesIn(target + "/" + sourceName);
    }
    String path = pathOf(names);
    String folder = makeFolders(names.subList(0, names.size() - 1));
    String type = typeOf(path);
    if (!type.equals(ABSENT) && !type.equals("regular")) {
      throw new IOException(path + ": exists, and is not a regular file");
    }
    String draft = type.equals(ABSENT) ? names.getLast() : ".put-" + UUID.randomUUID();
    String draftPath = folder + "/" + draft;
    program.link("source", source);
    try {
      change(path, "cd " + quoted(folder + "/") + "\nwrite source " + quoted(draft));
    } catch (IOException e) {
      program.run("rm " + quoted(draftPath) + "\n", "-w", "-f", "-", "image");
      throw e;
    }
    if (!type.equals(ABSENT)) {
      change(path, "rm " + quoted(path));
      change(path, "ln " + quoted(draftPath) + " " + quoted(path));
      change(path, "unlink " + quoted(draftPath));
    }
  }

  /** Returns the last one's path, which for the root is empty. */
  private String makeFolders(List<String> names) throws IOException {
    String path = "";
    for (String name : names) {
      path = String.join("/", path, name);
      String type = typeOf(path);
      if (type.equals(ABSENT)) {
        change(path, "mkdir " + quoted(path));
      } else if (!type.equals(DIRECTORY)) {
        throw new IOException(path + ": Not a directory");
      }
    }
    return path;
  }

  private String typeOf(String path) throws IOException {
    E2fsprogs.Outcome outcome = program.run("stat " + quoted(path) + "\n", "-f", "-", "image");
    Matcher type = TYPE.matcher(outcome.output());
    if (type.find()) {
      return type.group(1);
    }
    if (outcome.complaints().stream()
        .anyMatch(line -> line.endsWith("File not found by ext2_lookup"))) {
      return ABSENT;
    }
    throw failure(path, outcome);
  }

  private void change(String path, String commands) throws IOException {
    E2fsprogs.Outcome outcome = program.run(commands + "\n", "-w", "-f", "-", "image");
    if (outcome.status() != 0 || !outcome.complaints().isEmpty()) {
      throw failure(path, outcome);
    }
  }

  private static IOException failure(String path, E2fsprogs.Outcome outcome) {
    String reason =
        outcome.complaints().isEmpty()
            ? "status " + outcome.status()
            : outcome.complaints().getFirst();
    return new IOException(
        path
            + ": "
            + (reason.contains("Could not allocate")
                ? "No space left in the drive's file system"
                : reason.endsWith("is not a directory")
                    ? "Not a directory"
                    : "debugfs failed: " + reason));
  }

  private static List<String> namesIn(String path) throws IOException {
    if (path.contains("\n") || path.contains("\r")) {
      throw new IOException("debugfs cannot take a name with a line break");
    }
    List<String> names = new ArrayList<>();
    for (String name : path.split("/", -1)) {
      if (OsText.encode(name).length > MAX_NAME_BYTES
          || OsText.encode(path).length > MAX_PATH_BYTES) {
        throw new IOException(
            "%s: File name too long: a name has at most %d bytes, and a path %d bytes"
                .formatted(path, MAX_NAME_BYTES, MAX_PATH_BYTES));
      }
      if (name.equals("..")) {
        names = names.subList(0, Math.max(0, names.size() - 1));
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return names;
  }

  /** Absolute, since debugfs takes a name such as {@code <2>} for an inode's number. */
  private static String pathOf(List<String> names) {
    return "/" + String.join("/", names);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
