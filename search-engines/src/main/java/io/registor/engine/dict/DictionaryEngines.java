package io.registor.engine.dict;

import io.registor.engine.Engine;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.ByToken;

/** Chooses the engine for a dictionary. */
public final class DictionaryEngines {
  private DictionaryEngines() {}

  /** The program must have been verified. */
  public static Engine<?, ?> of(DictionaryProgram program) {
    return of(program, AutomatonBuilder.ROW_BYTES);
  }

  /** The same, with this much memory for the rows of hot states. */
  public static Engine<?, ?> of(DictionaryProgram program, int rowBytes) {
    if (program.target() instanceof Anywhere strings) {
      return new StringEngine(
          program.detail(), program.longest(), strings, new Tables(strings.literals(), rowBytes));
    }
    return new TokenEngine(program.detail(), program.longest(), (ByToken) program.target());
  }
}
