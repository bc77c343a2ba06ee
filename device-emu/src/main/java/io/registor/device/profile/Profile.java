package io.registor.device.profile;

import io.registor.engine.plugin.Plugins;
import io.registor.plugin.Parameter;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.SearchLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A value for every {@link Key}, and for every key of the drive's plug-ins. Immutable. */
public final class Profile {
  /** A profile in the making. Its methods throw as {@link Profile#of} does. */
  static final class Draft {
    private final List<Definition> keys = new ArrayList<>();
    private final Map<Definition, Object> values = new HashMap<>();
    private final Map<Definition, Source> sources = new HashMap<>();
    private String base = Presets.DEFAULT;

    Draft(Plugins plugins) {
      for (Key key : Key.values()) {
        keys.add(key.definition);
      }
      for (Map.Entry<String, Parameter<?>> key : plugins.profileKeys().entrySet()) {
        keys.add(Definition.of(key.getKey(), key.getValue()));
      }
    }

    Definition named(String name) {
      List<String> labels = new ArrayList<>();
      for (Definition key : keys) {
        if (key.label().equalsIgnoreCase(name.strip())) {
          return key;
        }
        labels.add(key.label());
      }
      boolean lacksPlugins = name.startsWith("plugin.") && keys.size() == Key.values().length;
      throw new IllegalArgumentException(
          "unknown profile key '"
              + name
              + (lacksPlugins
                  ? "'; no plug-in that has keys is loaded"
                  : "'; the nearest is " + Spelling.nearest(name, labels)));
    }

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
      Definition key = named(name);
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

  /** As the other {@code of}, for a drive without plug-ins. */
  public static Profile of(String name, Path folder, List<String> settings) {
    return of(name, folder, settings, Plugins.NONE);
  }

  /**
   * A preset or a TOML file, changed by {@code KEY=VALUE} settings.
   *
   * @param folder what a file's name is relative to
   * @throws IllegalArgumentException with one line for the user
   */
  public static Profile of(String name, Path folder, List<String> settings, Plugins plugins) {
    Draft draft = new Draft(plugins);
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

  /**
   * The key of this name, in any letter case.
   *
   * @throws IllegalArgumentException that names the nearest key
   */
  public Definition key(String label) {
    return draft.named(label);
  }

  public int get(Key key) {
    return (Integer) value(key.definition);
  }

  public boolean is(Key key) {
    return (Boolean) value(key.definition);
  }

  /** Every value by its key's name: a {@link Long}, a {@link String} or a {@link Boolean}. */
  public Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Definition key : keys()) {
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

  List<Definition> keys() {
    return draft.keys;
  }

  Object value(Definition key) {
    return draft.values.getOrDefault(key, key.defaultValue);
  }

  Source source(Definition key) {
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
