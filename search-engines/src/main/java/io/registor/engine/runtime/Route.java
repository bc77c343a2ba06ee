package io.registor.engine.runtime;

import io.registor.engine.unpack.UnpackedText;
import org.jspecify.annotations.Nullable;

/** The way of one stream through an {@link UnpackingJob}. */
final class Route {
  long fedTo;

  /** Null until its first bytes have been seen. */
  @Nullable Lane lane;

  /** Null unless it is packed. */
  @Nullable UnpackedText text;

  /** Whether its lane has been given the end of that text. */
  boolean ended;
}
