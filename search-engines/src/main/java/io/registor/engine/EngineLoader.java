package io.registor.engine;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;

/** Verifies programs and builds their engines. A new kind of program adds a case to one. */
@FunctionalInterface
public interface EngineLoader {
  Engine<?, ?> load(ProgramImage image) throws InvalidProgramException;
}
