package io.registor.engine;

import io.registor.engine.dict.DictionaryEngines;
import io.registor.engine.events.EventEngine;
import io.registor.engine.query.QueryEngine;
import io.registor.engine.regex.RegexEngine;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.regex.RegexProgram;

/** The kinds of program that every drive and host can run. */
public final class BuiltInEngines {
  public static final EngineLoader LOADER = BuiltInEngines::load;

  private BuiltInEngines() {}

  private static Engine<?, ?> load(ProgramImage image) throws InvalidProgramException {
    if (image.kind() == ProgramImage.KIND_REGEX) {
      return RegexEngine.of(RegexProgram.fromImage(image));
    }
    if (image.kind() == ProgramImage.KIND_DICTIONARY) {
      return DictionaryEngines.load(image);
    }
    if (image.kind() == ProgramImage.KIND_QUERY) {
      return QueryEngine.of(QueryProgram.fromImage(image));
    }
    if (image.kind() == ProgramImage.KIND_EVENTS) {
      return EventEngine.of(EventProgram.fromImage(image));
    }
    throw new InvalidProgramException("unknown kind of program: " + image.kind());
  }
}
