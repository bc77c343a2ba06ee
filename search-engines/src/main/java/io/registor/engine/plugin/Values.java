package io.registor.engine.plugin;

import io.registor.plugin.Parameter;
import io.registor.plugin.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checked settings of one search. */
public final class Values implements Settings {
  private final Map<String, Object> byName = new HashMap<>();

  /**
   * A key that the profile lacks, as that of another maker's drive does, has its default.
   *
   * @throws IllegalArgumentException with one line for the user
   */
  Values(Declaration engine, Map<String, String> arguments, Map<String, Object> profile) {
    List<String> known = engine.arguments().stream().map(Parameter::name).toList();
    for (String given : arguments.keySet()) {
      if (!known.contains(given)) {
        throw new IllegalArgumentException(
            "%s has no argument %s; it takes %s"
                .formatted(
                    engine.name(),
                    Faults.quoted(given),
                    known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
    for (Parameter<?> argument : engine.arguments()) {
      put(
          argument,
          engine.name() + "'s argument " + argument.name(),
          arguments.get(argument.name()));
    }
    for (Parameter<?> key : engine.profileKeys()) {
      put(key, engine.labelOf(key), profile.get(engine.labelOf(key)));
    }
  }

  /** Throws as the constructor does, unless the engine takes these arguments. */
  public static void check(Declaration engine, Map<String, String> arguments) {
    var _ = new Values(engine, arguments, Map.of());
  }

  /** What a parameter takes, in words. */
  public static String rangeOf(Parameter<?> parameter) {
    if (parameter.type() == Long.class) {
      return "a whole number from %s to %s"
          .formatted(parameter.least().orElseThrow(), parameter.greatest().orElseThrow());
    }
    return parameter.type() == Boolean.class ? "true or false" : "any text";
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    Object value = byName.get(parameter.name());
    if (value == null) {
      throw new IllegalStateException(parameter.name() + " is no argument and no profile key");
    }
    return parameter.type().cast(value);
  }

  private void put(Parameter<?> parameter, String label, @Nullable Object given) {
    Object value =
        given == null ? parameter.defaultValue().orElse(null) : parse(parameter, given.toString());
    if (value == null) {
      throw new IllegalArgumentException(
          given == null
              ? label + " must be given"
              : label
                  + " takes "
                  + rangeOf(parameter)
                  + ", not "
                  + Faults.quoted(given.toString()));
    }
    byName.put(parameter.name(), value);
  }

  private static @Nullable Object parse(Parameter<?> parameter, String text) {
    if (parameter.type() == String.class) {
      return text;
    }
    String plain = text.strip();
    if (parameter.type() == Boolean.class) {
      return plain.matches("(?i)true|false") ? Boolean.valueOf(plain) : null;
    }
    try {
      long number = Long.parseLong(plain);
      boolean fits =
          number >= (Long) parameter.least().orElseThrow()
              && number <= (Long) parameter.greatest().orElseThrow();
      return fits ? number : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
