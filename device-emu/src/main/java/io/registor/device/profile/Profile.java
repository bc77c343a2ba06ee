package io.registor.device.profile;

import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.SearchLimits;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value for every {@link Key}. Immutable. */
public final class Profile {
  /** The prototype of the paper's sections 4.1 and 5, with the channels of its introduction. */
  private static final List<String> PAPER =
      List.of(
          "flash.channels=32",
          "flash.channel_mb_per_s=1334",
          "reorder.window_bytes=1048576",
          "engine.clock_mhz=100",
          "engine.bus_bytes=16");

  private final String name;
  private final Map<Key, Integer> changed = new EnumMap<>(Key.class);

  private Profile(String name) {
    this.name = name;
  }

  /**
   * A preset, changed by {@code KEY=VALUE} settings.
   *
   * @throws IllegalArgumentException with one line for the user
   */
  public static Profile of(String name, List<String> settings) {
    Profile profile = new Profile(name);
    if (name.equals("paper")) {
      profile.apply(PAPER);
    } else if (!name.equals("default")) {
      throw new IllegalArgumentException(
          "unknown profile '" + name + "'; the profiles are default and paper");
    }
    profile.apply(settings);
    profile.checkGeometry();
    return profile;
  }

  public String name() {
    return name;
  }

  public int get(Key key) {
    return changed.getOrDefault(key, key.defaultValue());
  }

  /** Every value as a {@link Long}, by its key's name. */
  public Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Key key : Key.values()) {
      values.put(key.label(), (long) get(key));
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

  private void apply(List<String> settings) {
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException("a setting is KEY=VALUE, not '" + setting + "'");
      }
      Key key = Key.named(setting.substring(0, equals));
      changed.put(key, key.parse(setting.substring(equals + 1)));
    }
  }

  private void checkGeometry() {
    int pageBytes = get(Key.FLASH_PAGE_BYTES);
    if (pageBytes % Identify.BLOCK_BYTES != 0) {
      throw new IllegalArgumentException(
          "flash.page_bytes must be a multiple of the block size, " + Identify.BLOCK_BYTES);
    }
    if (get(Key.REORDER_WINDOW_BYTES) < pageBytes) {
      throw new IllegalArgumentException(
          "reorder.window_bytes must hold a flash page of " + pageBytes + " bytes");
    }
  }
}
