package io.registor.plugin;

import java.io.IOException;
import java.util.List;

/**
 * An engine that {@code registor run} can name. {@link java.util.ServiceLoader} finds it, so the
 * class is public, has a public constructor without parameters, and is listed in its jar's {@code
 * META-INF/services/io.registor.plugin.Plugin}.
 *
 * <table class="striped">
 * <caption>The three parts of an engine</caption>
 * <tr><th>Part<th>One for each<th>Threads
 * <tr><td>{@code Plugin}<td>drive<td>any number at once
 * <tr><td>{@link Computation}<td>search<td>any number at once
 * <tr><td>{@link Pass}<td>file<td>one at a time
 * </table>
 *
 * <p>A plug-in runs in the drive's process, with all its rights. What it throws fails one file or
 * one search, and no other.
 */
public interface Plugin {
  /**
   * {@return the engine's name} It has up to 32 lower-case ASCII letters, digits, {@code _} and
   * {@code -}, and starts with a letter.
   */
  String name();

  /** {@return what it does, in a line for {@code registor run --help}} */
  String description();

  /** {@return what a search may give with {@code --arg}} Any other argument is refused. */
  default List<Parameter<?>> arguments() {
    return List.of();
  }

  /**
   * {@return the properties of the engine's hardware} Each is a flag, or a number that stays
   * between 0 and {@link Integer#MAX_VALUE}, and none has an argument's name. The drive's profile
   * holds them as {@code plugin.ENGINE.NAME}, so they can be set and swept as any other key is.
   */
  default List<Parameter<?>> profileKeys() {
    return List.of();
  }

  /**
   * Prepares a search. One that runs partly on the host is prepared there too.
   *
   * @param settings the values of the arguments and the profile keys, each within its range
   * @return the work to do on each file
   * @throws IllegalArgumentException to refuse the settings, with a line for the user
   * @throws IOException to fail the search, with a line for the user
   */
  Computation<?> configure(Settings settings) throws IOException;
}
