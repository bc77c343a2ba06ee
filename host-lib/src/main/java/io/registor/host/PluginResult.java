package io.registor.host;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One result of a plug-in engine. */
public final class PluginResult {
  private final @Nullable Path file;
  private final Map<String, @Nullable Object> values;
  private final Map<String, ByteBuffer> texts;

  PluginResult(
      @Nullable Path file, Map<String, @Nullable Object> values, Map<String, ByteBuffer> texts) {
    this.file = file;
    this.values = values;
    this.texts = texts;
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

  /**
   * A copy of a text as the engine emitted it, even if it is not UTF-8, or null for a null value.
   *
   * @throws IllegalArgumentException if there is no such column, or its value is a number
   */
  public byte @Nullable [] bytes(String column) {
    ByteBuffer text = texts.get(column);
    if (text != null) {
      byte[] copy = new byte[text.limit()];
      text.get(0, copy);
      return copy;
    }
    if (!values.containsKey(column) || values.get(column) != null) {
      throw new IllegalArgumentException("there is no text column '" + column + "'");
    }
    return null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PluginResult result
        && Objects.equals(file, result.file)
        && values.equals(result.values)
        && texts.equals(result.texts);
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
