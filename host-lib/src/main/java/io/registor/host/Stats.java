package io.registor.host;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search has cost so far.
 *
 * @param profileName the profile that describes the drive
 * @param profile its values after any settings, by key; each is a {@link Long}
 * @param bytesSearched stored bytes that the search consumed
 * @param bytesToHost all that crossed the link towards the host: results, raw data and completions
 * @param commands the NVMe commands sent
 * @param ranOn where the search ran
 * @param fallbackReason why the first input that ran on the host did so, or null if none did
 * @param modelSeconds how long the modelled drive would have taken
 * @param bottleneck the modelled stage that was busiest: {@code flash.dies}, {@code
 *     flash.channels}, {@code reorder_buffer}, {@code engine} or {@code link}; {@code none} if no
 *     data moved
 * @param wallSeconds how long the search really took
 */
public record Stats(
    String profileName,
    Map<String, Object> profile,
    long bytesSearched,
    long bytesToHost,
    long commands,
    Place ranOn,
    @Nullable String fallbackReason,
    double modelSeconds,
    String bottleneck,
    double wallSeconds) {

  /** Where a search ran. */
  public enum Place {
    /** Wholly in the drive. */
    DRIVE,
    /** Wholly on the host. */
    HOST,
    /** Some inputs, or parts of one, in each. */
    BOTH
  }

  /** Bytes to the host for each byte searched, or 0 if nothing was searched. */
  public double transferRatio() {
    return bytesSearched == 0 ? 0 : (double) bytesToHost / bytesSearched;
  }
}
