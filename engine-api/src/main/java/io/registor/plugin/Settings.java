package io.registor.plugin;

/**
 * The arguments of one search, and the drive's values for the engine's profile keys. It is
 * immutable. Only Registor implements this, and later versions may add methods.
 */
public interface Settings {
  /**
   * Looks up a value.
   *
   * @param <T> its type
   * @param parameter one of the plug-in's arguments or profile keys
   * @return the value that was given, or else the default
   * @throws IllegalStateException if the plug-in does not declare it
   */
  <T> T get(Parameter<T> parameter);
}
