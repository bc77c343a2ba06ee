package io.registor.tools.experiment;

import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The time of one query over many equal drives. All stages work at once, so the slowest sets it.
 *
 * @param driveSeconds what a drive takes for each stored byte
 * @param movedShare the bytes that leave a drive for each stored one
 * @param coreSeconds what an executor's core takes for each stored byte
 * @param taskBytes the stored bytes of one task
 */
record FleetModel(double driveSeconds, double movedShare, double coreSeconds, double taskBytes) {
  static final double DRIVE_BYTES = 1e12;
  static final int DRIVES_PER_SERVER = 24;
  static final int CORES_PER_DRIVE = 2;
  static final int SERVER_GIGABITS = 100;
  static final int SPINE_GIGABITS = 3200;
  static final double TASK_SECONDS = 0.001;
  static final String COORDINATOR = "coordinator";

  /** The slowest stage, and its seconds. */
  Map.Entry<String, Double> limit(int drives) {
    double movedBits = Byte.SIZE * DRIVE_BYTES * movedShare;
    return Stream.of(
            Map.entry("drives", DRIVE_BYTES * driveSeconds),
            Map.entry(
                "server links",
                Math.min(drives, DRIVES_PER_SERVER) * movedBits / (SERVER_GIGABITS * 1e9)),
            Map.entry("spine", drives * movedBits / (SPINE_GIGABITS * 1e9)),
            Map.entry("executors", DRIVE_BYTES * coreSeconds / CORES_PER_DRIVE),
            Map.entry(COORDINATOR, drives * Math.ceil(DRIVE_BYTES / taskBytes) * TASK_SECONDS))
        .max(Map.Entry.comparingByValue())
        .orElseThrow();
  }

  /** The fewest drives, up to {@code most}, at which the coordinator is the slowest stage. */
  OptionalInt coordinatorLimit(int most) {
    return IntStream.rangeClosed(1, most)
        .filter(drives -> limit(drives).getKey().equals(COORDINATOR))
        .findFirst();
  }
}
