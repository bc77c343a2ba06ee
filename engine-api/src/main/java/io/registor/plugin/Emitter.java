package io.registor.plugin;

import org.jspecify.annotations.Nullable;

/**
 * Takes one file's results, within the calls of {@link Computation#begin} and of the {@link Pass}
 * and on their thread. Only Registor implements this, and later versions may add methods.
 */
public interface Emitter {
  /**
   * Sends a result to the host. It waits while the host is behind, so any number of results take
   * bounded memory. The values are copied at once.
   *
   * @param values one for each column: what its {@link Column.Type} takes, or null
   * @throws IllegalArgumentException if they do not fit the columns, or have more than 65,536 bytes
   *     of text together
   * @throws java.util.concurrent.CancellationException if the search has ended; let it pass
   */
  void emit(@Nullable Object... values);

  /**
   * Adds to the cost that {@link Computation#cyclesPerByte} states, as for a stall or for each
   * result. Only cycle fidelity counts it.
   *
   * @param cycles from 0 to 10<sup>12</sup>
   * @throws IllegalArgumentException if that is out of range
   */
  void charge(long cycles);
}
