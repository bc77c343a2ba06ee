package io.registor.engine;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/**
 * The drive that a cycle model imitates.
 *
 * @param values the profile, by key: numbers, words and flags
 */
public record Hardware(Map<String, Object> values, long seed) {
  public int number(String key) {
    return ((Number) value(key)).intValue();
  }

  public String word(String key) {
    return (String) value(key);
  }

  public boolean flag(String key) {
    return (Boolean) value(key);
  }

  private Object value(String key) {
    return requireNonNull(values.get(key), key);
  }
}
