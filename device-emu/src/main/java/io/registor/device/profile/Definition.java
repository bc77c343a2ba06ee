package io.registor.device.profile;

import io.registor.plugin.Parameter;

/** A key of a profile, be it a built-in {@link Key} or a plug-in's: its name and what it takes. */
public final class Definition {
  final Domain domain;
  final Object defaultValue;
  final Source defaultSource;
  final String meaning;
  private final String label;

  Definition(
      String label, Domain domain, Object defaultValue, Source defaultSource, String meaning) {
    this.label = label;
    this.domain = domain;
    this.defaultValue = defaultValue;
    this.defaultSource = defaultSource;
    this.meaning = meaning;
  }

  /** Of a plug-in's flag, or its number that fits an {@code int}. */
  static Definition of(String label, Parameter<?> key) {
    Object value = key.defaultValue().orElseThrow();
    // It becomes a comment in a TOML file.
    String meaning = key.help().replaceAll("\\p{Cc}+", " ");
    if (!(value instanceof Long number)) {
      return new Definition(label, Domain.FLAG, value, Source.PLUGIN, meaning);
    }
    Domain range =
        Domain.numbers(
            Math.toIntExact((Long) key.least().orElseThrow()),
            Math.toIntExact((Long) key.greatest().orElseThrow()));
    return new Definition(label, range, Math.toIntExact(number), Source.PLUGIN, meaning);
  }

  public String label() {
    return label;
  }

  /**
   * The value that a text names: an {@link Integer}, a {@link String} or a {@link Boolean}.
   *
   * @throws IllegalArgumentException that says what the key takes
   */
  public Object parse(String text) {
    Object value = domain.parse(text);
    if (value == null) {
      throw new IllegalArgumentException(
          label + " takes " + domain.describe() + ", not '" + text + "'");
    }
    return value;
  }
}
