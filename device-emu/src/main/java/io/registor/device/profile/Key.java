package io.registor.device.profile;

/** A profile's keys, each with its least, greatest and default value. MB are 10^6 bytes. */
public enum Key {
  FLASH_CHANNELS("flash.channels", 1, 256, 16),
  FLASH_DIES_PER_CHANNEL("flash.dies_per_channel", 1, 64, 4),
  FLASH_PAGE_BYTES("flash.page_bytes", 4096, 1 << 20, 32 << 10),
  FLASH_READ_NS("flash.read_ns", 1, 10_000_000, 36_000),
  FLASH_READ_SPREAD_PERCENT("flash.read_spread_percent", 0, 100, 17),
  FLASH_CHANNEL_MB_PER_S("flash.channel_mb_per_s", 1, 100_000, 800),
  REORDER_WINDOW_BYTES("reorder.window_bytes", 4096, 64 << 20, 4 << 20),
  ENGINE_CLOCK_MHZ("engine.clock_mhz", 1, 10_000, 300),
  ENGINE_BUS_BYTES("engine.bus_bytes", 1, 1024, 64),
  ENGINE_PROGRAM_BYTES("engine.program_bytes", 1, 256 << 20, 64 << 20),
  ENGINE_SEARCHES("engine.searches", 1, 256, 64),
  ENGINE_IDLE_SECONDS("engine.idle_seconds", 1, 86_400, 300),
  ENGINE_SLICE_BYTES("engine.slice_bytes", 1, 4 << 20, 512 << 10),
  ENGINE_RESULT_BUFFER_BYTES("engine.result_buffer_bytes", 1, 4 << 20, 256 << 10),
  FEED_BYTES("feed.bytes", 1, 16 << 20, 16 << 20),
  FEED_STREAMS("feed.streams", 1, 256, 32),
  FEED_IN_FLIGHT("feed.in_flight", 1, 32, 8),
  LINK_MB_PER_S("link.mb_per_s", 1, 1_000_000, 3360);

  private final String label;
  private final int least;
  private final int greatest;
  private final int defaultValue;

  Key(String label, int least, int greatest, int defaultValue) {
    this.label = label;
    this.least = least;
    this.greatest = greatest;
    this.defaultValue = defaultValue;
  }

  static Key named(String label) {
    StringBuilder known = new StringBuilder();
    for (Key key : values()) {
      if (key.label.equals(label)) {
        return key;
      }
      known.append(known.isEmpty() ? "" : ", ").append(key.label);
    }
    throw new IllegalArgumentException(
        "unknown profile key '" + label + "'; the keys are " + known);
  }

  String label() {
    return label;
  }

  int defaultValue() {
    return defaultValue;
  }

  int parse(String text) {
    int value;
    try {
      value = Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw refusal(text);
    }
    if (value < least || value > greatest) {
      throw refusal(text);
    }
    return value;
  }

  private IllegalArgumentException refusal(String text) {
    return new IllegalArgumentException(
        label + " takes a whole number from " + least + " to " + greatest + ", not '" + text + "'");
  }
}
