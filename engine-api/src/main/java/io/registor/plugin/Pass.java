package io.registor.plugin;

import java.io.IOException;

/**
 * The work on one file, in file order. One call ends before the next begins, though perhaps on
 * another thread, so a pass needs no lock. If the file fails or the search is cancelled, the pass
 * is dropped without a further call: it should hold nothing that must be closed.
 *
 * @param <P> what {@link Computation#scan} gives for a slice
 */
@FunctionalInterface
public interface Pass<P> {
  /**
   * Takes the next slice. An empty file has none.
   *
   * @param slice its scan's result; for a {@link Computation.Sequential} its bytes, which are valid
   *     only during this call
   * @throws IOException to fail this file, with a line for the user
   */
  void accept(P slice) throws IOException;

  /**
   * Emits what is left, after the last slice.
   *
   * @throws IOException to fail this file, with a line for the user
   */
  default void finish() throws IOException {}
}
