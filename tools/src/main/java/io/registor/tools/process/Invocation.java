package io.registor.tools.process;

import io.registor.host.internal.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * All that a command may know of its process, so that it can also run inside another.
 *
 * @param arguments as {@link OsText}
 * @param locale the name of the locale that decides what a character is
 */
public record Invocation(
    List<String> arguments,
    Streams streams,
    Folder folder,
    Map<String, String> environment,
    String locale) {

  public static Invocation of(
      List<String> arguments, Streams streams, Path folder, Map<String, String> environment) {
    return new Invocation(
        arguments, streams, new Folder(folder), environment, localeOf(environment));
  }

  /** The launcher runs the JVM in a locale of its own, and passes on the caller's. */
  public static Invocation ofProcess(String[] arguments) {
    Map<String, String> environment = System.getenv();
    String locale = System.getProperty("registor.locale");
    return new Invocation(
        RawArguments.recover(arguments),
        Streams.ofProcess(),
        Folder.ofProcess(),
        environment,
        locale != null ? locale : localeOf(environment));
  }

  /** Whether characters are UTF-8 sequences, not bytes. */
  public boolean utf8() {
    String name = locale.toLowerCase(Locale.ROOT);
    return name.contains("utf-8") || name.contains("utf8");
  }

  /** An environment variable, or the empty string. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  /** The whole of a file that an option names; {@code -} is standard input. */
  public byte[] read(String name) throws CommandException {
    try {
      return name.equals("-")
          ? streams.in().readAllBytes()
          : Files.readAllBytes(folder.resolve(name));
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }

  private static String localeOf(Map<String, String> environment) {
    for (String variable : List.of("LC_ALL", "LC_CTYPE", "LANG")) {
      String name = environment.getOrDefault(variable, "");
      if (!name.isEmpty()) {
        return name;
      }
    }
    return "C";
  }
}
