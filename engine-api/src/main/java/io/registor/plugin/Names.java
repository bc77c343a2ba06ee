package io.registor.plugin;

import java.util.regex.Pattern;

/** The names of columns and parameters, which need no quotes in a shell, in TOML or in CSV. */
final class Names {
  private static final Pattern VALID = Pattern.compile("[a-z][a-z0-9_-]{0,31}");

  private Names() {}

  static String checked(String name) {
    if (!VALID.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "a name has up to 32 of a-z, 0-9, _ and -, and starts with a letter, unlike '"
              + name
              + "'");
    }
    return name;
  }
}
