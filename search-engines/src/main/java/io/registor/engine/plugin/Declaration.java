package io.registor.engine.plugin;

import static java.util.Objects.requireNonNull;

import io.registor.plugin.Parameter;
import io.registor.plugin.Plugin;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a plug-in says of itself, asked once and checked.
 *
 * @param origin its jar or its class, for messages
 */
public record Declaration(
    Plugin plugin,
    String origin,
    String name,
    String description,
    List<Parameter<?>> arguments,
    List<Parameter<?>> profileKeys) {
  /** Throws {@link IllegalArgumentException} with one line for the user. */
  static Declaration of(Plugin plugin, String origin) {
    Declaration declared;
    try (ContextLoader _ = ContextLoader.of(plugin)) {
      declared =
          new Declaration(
              plugin,
              origin,
              requireNonNull(plugin.name(), "the name is null"),
              Faults.oneLine(plugin.description()),
              List.copyOf(plugin.arguments()),
              List.copyOf(plugin.profileKeys()));
    } catch (Throwable thrown) {
      throw new IllegalArgumentException(origin + ": " + Faults.describeRoot(thrown), thrown);
    }
    declared.check();
    return declared;
  }

  /** The name of one of its keys in a profile. The prefix keeps it apart from any later key. */
  public String labelOf(Parameter<?> key) {
    return "plugin." + name + "." + key.name();
  }

  private void check() {
    try {
      // An engine is named as a parameter is, and the interface keeps that rule to itself.
      var _ = Parameter.flag(name, false, "");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          origin + ": " + Faults.oneLine(String.valueOf(e.getMessage())), e);
    }
    Set<String> names = new HashSet<>();
    for (Parameter<?> parameter :
        Stream.concat(arguments.stream(), profileKeys.stream()).toList()) {
      require(names.add(parameter.name()), name + " declares " + parameter.name() + " twice");
    }
    for (Parameter<?> key : profileKeys) {
      require(
          key.type() == Boolean.class
              || (key.least().orElse(null) instanceof Long least
                  && key.greatest().orElse(null) instanceof Long greatest
                  && least >= 0
                  && greatest <= Integer.MAX_VALUE),
          labelOf(key) + " must be a flag, or a number from 0 to " + Integer.MAX_VALUE);
    }
  }

  private void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(origin + ": " + rule);
    }
  }
}
