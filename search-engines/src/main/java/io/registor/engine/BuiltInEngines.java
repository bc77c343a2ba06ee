package io.registor.engine;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;

/** The kinds of program that every drive and host can run. */
public final class BuiltInEngines {
  public static final EngineLoader LOADER = BuiltInEngines::load;

  private BuiltInEngines() {}

  private static Engine<?, ?> load(ProgramImage image) throws InvalidProgramException {
    throw new InvalidProgramException("unknown kind of program: " + image.kind());
  }
}
