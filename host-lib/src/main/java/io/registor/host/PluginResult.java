package io.registor.host;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One result of a plug-in engine. */
public final class PluginResult {
  private final @Nullable Path file;
  private final Map<String, @Nullable Object> values;

  PluginResult(@Nullable Path file, Map<String, @Nullable Object> values) {
    this.file = file;
    this.values = values;
  }

  /** The file that it comes from, or null for a stream. */
  public @Nullable Path file() {
    return file;
  }

  /**
   * The values by column, in the engine's order: each a {@link Long}, a {@link Double}, a {@link
   * String} or null. Bytes that are not UTF-8 have become U+FFFD.
   */
  public Map<String, @Nullable Object> values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PluginResult result
        && Objects.equals(file, result.file)
        && values.equals(result.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** As {@code {byte=10, count=3}}. */
  @Override
  public String toString() {
    return values.toString();
  }
}
