package io.registor.device.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/**
 * A profile as TOML: a preset to start from, and tables that hold the last part of each key's name.
 */
final class ProfileFile {
  private static final String BASE = "base";
  private static final int MAX_BYTES = 64 << 10;

  private ProfileFile() {}

  /** Whether a name that is no preset's is meant as a file's. */
  static boolean isNamedBy(String name, Path folder) {
    return name.contains(".")
        || name.contains("/")
        || (!name.isEmpty() && Files.exists(folder.resolve(name)));
  }

  static void read(String name, Path file, Profile.Draft draft) {
    TomlParseResult toml = parse(name, text(name, file));
    List<List<String>> paths = new ArrayList<>(toml.keyPathSet());
    paths.sort(Comparator.comparingInt(path -> isBase(path) ? 0 : lineOf(toml, path)));
    Set<String> given = new HashSet<>();
    for (List<String> path : paths) {
      String key = String.join(".", path);
      Object value = toml.get(path);
      String text =
          value instanceof String || value instanceof Number || value instanceof Boolean
              ? value.toString()
              : "a list or a date";
      try {
        if (!given.add(key.toLowerCase(Locale.ROOT))) {
          throw new IllegalArgumentException(key + " is given twice");
        }
        if (isBase(path)) {
          draft.startFrom(text);
        } else if (path.size() == 2 && path.getLast().equalsIgnoreCase(BASE)) {
          throw new IllegalArgumentException("base must come before the first table");
        } else {
          draft.set(Source.USER, key, text);
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            name + ":" + lineOf(toml, path) + ": " + e.getMessage(), e);
      }
    }
  }

  static String write(Profile profile) {
    StringBuilder toml =
        new StringBuilder(
            """
        # A Registor profile, for --profile FILE. An MB is 10^6 bytes.
        # The keys below win over this preset, which gives those that are left out:
        """);
    toml.append(BASE + " = \"").append(profile.base()).append("\"\n");
    String table = "";
    for (Definition key : profile.keys()) {
      int dot = key.label().lastIndexOf('.');
      if (!key.label().substring(0, dot).equals(table)) {
        table = key.label().substring(0, dot);
        toml.append("\n[").append(table).append("]\n");
      }
      Object value = profile.value(key);
      String choices = value instanceof String ? " One of " + key.domain.describe() + "." : "";
      toml.append(
          "# %s%s\n%s = %s  # %s\n"
              .formatted(
                  key.meaning,
                  choices,
                  key.label().substring(dot + 1),
                  value instanceof String ? "\"" + value + "\"" : value,
                  profile.source(key).text));
    }
    return toml.toString();
  }

  private static boolean isBase(List<String> path) {
    return path.size() == 1 && path.getFirst().equalsIgnoreCase(BASE);
  }

  private static int lineOf(TomlParseResult toml, List<String> path) {
    return requireNonNull(toml.inputPositionOf(path)).line();
  }

  private static TomlParseResult parse(String name, String text) {
    TomlParseResult toml = tryToParse(name, text);
    if (toml == null) {
      throw new IllegalArgumentException(
          name + ":" + lineThatUpsets(name, text) + ": this is not valid TOML");
    }
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().getFirst();
      throw new IllegalArgumentException(
          name
              + ":"
              + error.position().line()
              + ":"
              + error.position().column()
              + ": "
              + error.getMessage(),
          error);
    }
    return toml;
  }

  /** Null if tomlj fails in its own recovery from a syntax error, as it does from some. */
  private static @Nullable TomlParseResult tryToParse(String name, String text) {
    try {
      return Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException(name + ": it is nested too deeply to be a profile", e);
    } catch (RuntimeException | AssertionError e) {
      return null;
    }
  }

  /** Such a failure has no place, so this bisects for the line that brings it on. */
  private static int lineThatUpsets(String name, String text) {
    List<String> lines = text.lines().toList();
    int harmless = 0;
    int upsetting = lines.size();
    while (upsetting - harmless > 1) {
      int middle = (harmless + upsetting) / 2;
      if (tryToParse(name, String.join("\n", lines.subList(0, middle)) + "\n") == null) {
        upsetting = middle;
      } else {
        harmless = middle;
      }
    }
    return upsetting;
  }

  /** As editors save it: with any line ends, and in UTF-8 or, after a BOM, UTF-16. */
  private static String text(String name, Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "No such file or directory"
              : e instanceof AccessDeniedException ? "Permission denied" : e.getMessage();
      throw new IllegalArgumentException(name + ": " + reason, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(name + ": a profile has at most " + MAX_BYTES + " bytes");
    }
    boolean wide = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8);
    return text.replaceFirst("^\ufeff", "").replaceAll("\r\n?", "\n").replace('\u00a0', ' ');
  }
}
