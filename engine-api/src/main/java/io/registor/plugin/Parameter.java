package io.registor.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An argument or a profile key of an engine. Its name is formed as {@link Plugin#name} is, and the
 * factories throw {@link IllegalArgumentException} for any other. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
  private final String name;
  private final Class<T> type;
  private final @Nullable T defaultValue;
  private final @Nullable T least;
  private final @Nullable T greatest;
  private final String help;

  private Parameter(
      String name,
      Class<T> type,
      @Nullable T defaultValue,
      @Nullable T least,
      @Nullable T greatest,
      String help) {
    this.name = Names.checked(name);
    this.type = type;
    this.defaultValue = defaultValue;
    this.least = least;
    this.greatest = greatest;
    this.help = requireNonNull(help);
  }

  /**
   * Describes a whole number.
   *
   * @param name its name
   * @param defaultValue its value unless one is given
   * @param least the least that it may be
   * @param greatest the greatest that it may be
   * @param help what it means, in a line
   * @return the parameter
   * @throws IllegalArgumentException if the default is out of range
   */
  public static Parameter<Long> number(
      String name, long defaultValue, long least, long greatest, String help) {
    if (defaultValue < least || defaultValue > greatest) {
      throw new IllegalArgumentException(
          "the default of " + name + " is not from " + least + " to " + greatest);
    }
    return new Parameter<>(name, Long.class, defaultValue, least, greatest, help);
  }

  /**
   * Describes a choice of {@code true} or {@code false}.
   *
   * @param name its name
   * @param defaultValue its value unless one is given
   * @param help what it means, in a line
   * @return the parameter
   */
  public static Parameter<Boolean> flag(String name, boolean defaultValue, String help) {
    return new Parameter<>(name, Boolean.class, defaultValue, null, null, help);
  }

  /**
   * Describes an argument that is any text.
   *
   * @param name its name
   * @param defaultValue its value unless one is given, or null if every search must give one
   * @param help what it means, in a line
   * @return the parameter
   */
  public static Parameter<String> text(String name, @Nullable String defaultValue, String help) {
    return new Parameter<>(name, String.class, defaultValue, null, null, help);
  }

  /** {@return its name} */
  public String name() {
    return name;
  }

  /** {@return the class of its value} */
  public Class<T> type() {
    return type;
  }

  /** {@return its value unless one is given, which is empty if one must be} */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** {@return the least value, if it is a number} */
  public Optional<T> least() {
    return Optional.ofNullable(least);
  }

  /** {@return the greatest value, if it is a number} */
  public Optional<T> greatest() {
    return Optional.ofNullable(greatest);
  }

  /** {@return what it means} */
  public String help() {
    return help;
  }
}
