package io.registor.host.internal;

import java.util.List;

/**
 * How a {@link Session} is opened.
 *
 * @param settings {@code KEY=VALUE} changes to the profile, applied in order
 * @param threads workers of the embedded drive and of the fallback, or 0 for all cores
 * @param seed the model's seed
 */
public record SessionOptions(
    String profile, List<String> settings, int threads, long seed, Placement placement) {

  public static final SessionOptions DEFAULT =
      new SessionOptions("default", List.of(), 0, 1, Placement.PREFER_DRIVE);

  /** Where searches may run. */
  public enum Placement {
    PREFER_DRIVE,
    /** No fallback: what the drive cannot search fails. */
    DRIVE_ONLY,
    HOST_ONLY
  }
}
