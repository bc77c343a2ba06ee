package io.registor.device.profile;

import java.util.List;

/** The named profiles, each as its changes to the default one. */
public final class Presets {
  public static final String DEFAULT = "default";
  public static final List<String> NAMES = List.of(DEFAULT, "paper", "mqsim", "970pro");

  private Presets() {}

  static void apply(String name, Profile.Draft draft) {
    switch (name) {
      case "paper" -> paper(draft);
      case "mqsim" -> mqsim(draft);
      case "970pro" ->
          draft.setAll(
              Source.NVMEVIRT,
              "flash.channels=8",
              "flash.dies_per_channel=2",
              "ftl.write_buffer_bytes=1048576");
      default -> {}
    }
  }

  private static void paper(Profile.Draft draft) {
    draft.setAll(Source.PAPER_INTRODUCTION, "flash.channels=32", "flash.channel_mb_per_s=1334");
    draft.setAll(
        Source.PAPER,
        "reorder.window_bytes=1048576",
        "engine.bus_bytes=16",
        "engine.remus=16",
        "engine.instructions=32",
        "engine.stack_depth=2",
        "engine.priorities=false",
        "engine.extensions=false",
        "engine.strict=true",
        "engine.data_buffers=8",
        "engine.data_buffer_bytes=4096");
    draft.setAll(Source.PAPER_SETUP, "engine.clock_mhz=100", "engine.searches=1");
    draft.setAll(Source.PAPER_RESULTS, "feed.bytes=131072", "engine.result_floor_bytes=4096");
    draft.setAll(Source.NVMEVIRT_BUFFER, "ftl.write_buffer_bytes=8388608");
    draft.setAll(Source.PAPER_UNSTATED, "engine.counters=8");
  }

  private static void mqsim(Profile.Draft draft) {
    draft.setAll(
        Source.MQSIM,
        "flash.channels=8",
        "flash.dies_per_channel=8",
        "flash.planes_per_die=2",
        "flash.page_bytes=8192",
        "flash.read_ns=75000",
        "flash.read_spread_percent=0",
        "flash.program_ns=750000",
        "flash.channel_mb_per_s=333",
        "ftl.write_buffer_bytes=268435456",
        "link.mb_per_s=4000");
    draft.setAll(
        Source.MQSIM_ABSENT,
        "firmware.write_ns=0",
        "firmware.read_ns=0",
        "firmware.small_read_ns=0");
  }
}
