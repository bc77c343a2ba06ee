package io.registor.host;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a search has cost so far. Only Registor implements this and its nested interfaces, and later
 * versions may add methods.
 */
public interface Stats {
  /** Where a search ran. */
  enum Place {
    /** Wholly in the drive. */
    DRIVE,
    /** Wholly on the host. */
    HOST,
    /** Some inputs, or parts of one, in each. */
    BOTH
  }

  /** A part of the modelled drive. Where there are many, as of dies, the busiest stands for all. */
  interface Stage {
    /** Such as {@code flash.channels}, {@code link} or, in cycle fidelity, {@code engine.remus}. */
    String name();

    /** The share of the modelled time in which it worked, from 0 to 1. */
    double busyShare();

    /** The share in which it had work but was held up. */
    double stalledShare();
  }

  /** The work of one matching unit. */
  interface Load {
    long tasks();

    /** The share of the engine's cycles in which it worked, from 0 to 1. */
    double busyShare();
  }

  /** The profile that describes the drive. */
  String profileName();

  /**
   * Its values after any settings, by key: each a {@link Long}, a {@link String} or a {@link
   * Boolean}.
   */
  Map<String, Object> profile();

  /** Stored bytes that the search consumed. */
  long bytesSearched();

  /** The size of those bytes as text: more, if some were gzip or zstd. */
  long bytesUnpacked();

  /** All that crossed the link towards the host: results, raw data and completions. */
  long bytesToHost();

  /** Bytes to the host for each byte searched, or 0 if nothing was searched. */
  default double transferRatio() {
    return bytesSearched() == 0 ? 0 : (double) bytesToHost() / bytesSearched();
  }

  /** The NVMe commands sent. */
  long commands();

  Place ranOn();

  /** Why the first input that ran on the host did so, or null if none did. */
  @Nullable String fallbackReason();

  /** How long the modelled drive would have taken. */
  double modelSeconds();

  /** How long it would have taken to send the same bytes to the host instead. */
  double hostReadSeconds();

  /** The name of the stage that was busiest, or {@code none} if no data moved. */
  String bottleneck();

  /** In the order in which data passes them. */
  List<Stage> stages();

  /** If the engine ran in cycle fidelity, its cycles, without those spent waiting for flash. */
  OptionalLong engineCycles();

  /** In cycle fidelity, the load on each REMU. */
  List<Load> remuLoads();

  /**
   * What the kind of search has counted, by name, such as the {@code backwards_rows} of an event
   * rule. It is complete once the search has ended.
   */
  Map<String, Long> counts();

  /** How long the search really took. */
  double wallSeconds();
}
