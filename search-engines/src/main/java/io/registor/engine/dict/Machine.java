package io.registor.engine.dict;

import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import java.util.List;

/**
 * Modelled hardware for one search.
 *
 * @param <S> the engine's state of a stream
 * @param <P> its partial
 */
interface Machine<S, P> {
  /** The engine's steps, with their matching done by this hardware. */
  Engine.Worker<S, P> newWorker(long memoryBytes);

  /** The cycles so far. */
  long cycles();

  /** The work of its stages so far. */
  List<CycleLog.Stage> stages();

  /** The name of the stage that limits it most. */
  String limit();
}
