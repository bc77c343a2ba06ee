package io.registor.device.profile;

import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.SearchLimits;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A value for every {@link Key}. Immutable. */
public final class Profile {
  /** A profile in the making. Its methods throw as {@link Profile#of} does. */
  static final class Draft {
    private final Map<Key, Object> values = new EnumMap<>(Key.class);
    private final Map<Key, Source> sources = new EnumMap<>(Key.class);
    private String base = Presets.DEFAULT;

    void startFrom(String preset) {
      base = preset.toLowerCase(Locale.ROOT);
      if (!Presets.NAMES.contains(base)) {
        throw new IllegalArgumentException(
            "unknown profile '"
                + preset
                + "'; the presets are "
                + String.join(", ", Presets.NAMES));
      }
      Presets.apply(base, this);
    }

    void set(Source source, String name, String text) {
      Key key = Key.named(name);
      Object value = key.parse(text);
      if (source != Source.USER || !value.equals(values.getOrDefault(key, key.defaultValue))) {
        values.put(key, value);
        sources.put(key, source);
      }
    }

    void setAll(Source source, String... settings) {
      for (String setting : settings) {
        int equals = setting.indexOf('=');
        if (equals < 0) {
          throw new IllegalArgumentException("a setting is KEY=VALUE, not '" + setting + "'");
        }
        set(source, setting.substring(0, equals), setting.substring(equals + 1));
      }
    }
  }

  private final String name;
  private final Draft draft;

  private Profile(String name, Draft draft) {
    this.name = name;
    this.draft = draft;
  }

  /** As the other {@code of}, with a file's name taken as the JVM takes it. */
  public static Profile of(String name, List<String> settings) {
    return of(name, Path.of(""), settings);
  }

  /**
   * A preset or a TOML file, changed by {@code KEY=VALUE} settings.
   *
   * @param folder what a file's name is relative to
   * @throws IllegalArgumentException with one line for the user
   */
  public static Profile of(String name, Path folder, List<String> settings) {
    Draft draft = new Draft();
    boolean preset = Presets.NAMES.contains(name.toLowerCase(Locale.ROOT));
    if (preset || !ProfileFile.isNamedBy(name, folder)) {
      draft.startFrom(name);
    } else {
      ProfileFile.read(name, folder.resolve(name), draft);
    }
    draft.setAll(Source.USER, settings.toArray(new String[0]));
    Profile profile = new Profile(preset ? draft.base : name, draft);
    profile.checkGeometry();
    return profile;
  }

  public String name() {
    return name;
  }

  public int get(Key key) {
    return (Integer) value(key);
  }

  public boolean is(Key key) {
    return (Boolean) value(key);
  }

  /** Every value by its key's name: a {@link Long}, a {@link String} or a {@link Boolean}. */
  public Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Key key : Key.values()) {
      Object value = value(key);
      values.put(key.label(), value instanceof Integer number ? Long.valueOf(number) : value);
    }
    return Collections.unmodifiableMap(values);
  }

  /** The values that a host needs, as Identify gives them. */
  public SearchLimits limits() {
    return new SearchLimits(
        get(Key.FEED_BYTES),
        get(Key.FEED_STREAMS),
        get(Key.FEED_IN_FLIGHT),
        get(Key.ENGINE_SLICE_BYTES),
        get(Key.ENGINE_RESULT_BUFFER_BYTES));
  }

  /** A file that gives this profile, with the meaning and the source of each value. */
  public String toToml() {
    return ProfileFile.write(this);
  }

  Object value(Key key) {
    return draft.values.getOrDefault(key, key.defaultValue);
  }

  Source source(Key key) {
    return draft.sources.getOrDefault(key, key.defaultSource);
  }

  /** The preset that it started from. */
  String base() {
    return draft.base;
  }

  private void checkGeometry() {
    int pageBytes = get(Key.FLASH_PAGE_BYTES);
    check(
        pageBytes % Identify.BLOCK_BYTES == 0,
        "flash.page_bytes must be a multiple of the block size",
        Identify.BLOCK_BYTES);
    check(
        pageBytes % get(Key.REORDER_BLOCK_BYTES) == 0,
        "reorder.block_bytes must divide flash.page_bytes",
        pageBytes);
    check(
        get(Key.REORDER_WINDOW_BYTES) >= pageBytes,
        "reorder.window_bytes must be at least flash.page_bytes",
        pageBytes);
  }

  private static void check(boolean holds, String rule, int bytes) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", which is " + bytes);
    }
  }
}
