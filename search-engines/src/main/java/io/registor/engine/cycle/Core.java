package io.registor.engine.cycle;

import java.io.IOException;
import java.util.BitSet;

/**
 * The part of a REMU that runs one task, as in the paper's Fig. 4. In a step, either all control
 * instructions under the action pointer run, or all others meet the next character.
 */
interface Core {
  /** For {@link #wantedOffset}, and for the {@link #end} of a task that failed. */
  long NONE = -1;

  void begin(long position) throws IOException;

  boolean isDone();

  /** The offset that the next step reads, or {@link #NONE}. */
  long wantedOffset();

  /**
   * Makes a step, and returns how many paths it moved. It may leave the text starved.
   *
   * @param floor where the last match ended
   */
  int step(long floor) throws IOException;

  /** The lines under the action pointer. */
  BitSet actionPointer();

  /** Where the match starts, but for any {@code \K}. */
  long attemptStart();

  long start();

  long end();
}
