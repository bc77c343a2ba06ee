package io.registor.device.ftl;

/** What a drive counts through its life. They are stored in this order, so add only at the end. */
enum Counter {
  BYTES_READ,
  BYTES_WRITTEN,
  READS,
  WRITES,
  SLOTS_WRITTEN,
  SLOTS_MOVED,
  UNMAPPED_READS,
  POWER_CYCLES,
  UNSAFE_SHUTDOWNS,

  /** 1 from power-on to a clean shutdown. */
  POWERED,

  /** The owner's mark of the data that the map was last known to cover. */
  DATA_STAMP
}
