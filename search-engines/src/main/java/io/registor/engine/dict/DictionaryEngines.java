package io.registor.engine.dict;

import io.registor.engine.Engine;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.dict.DictionaryProgram.Anywhere;
import io.registor.protocol.dict.DictionaryProgram.ByToken;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Makes the engine for a dictionary. A large one takes longer to build than most searches take to
 * run, so the last few are kept, for as long as memory is plentiful. Thread-safe.
 */
public final class DictionaryEngines {
  private static final int KEPT = 4;

  /** The latest first. */
  private static final ArrayDeque<SoftReference<Loaded>> recent = new ArrayDeque<>();

  private record Loaded(ProgramImage image, Engine<?, ?> engine) {}

  private DictionaryEngines() {}

  /** Verifies a program, unless it is byte for byte a recent one. */
  public static Engine<?, ?> load(ProgramImage image) throws InvalidProgramException {
    Loaded loaded = take(image);
    if (loaded == null) {
      loaded = new Loaded(image, of(DictionaryProgram.fromImage(image)));
    }
    keep(loaded);
    return loaded.engine;
  }

  private static synchronized @Nullable Loaded take(ProgramImage image) {
    for (Iterator<SoftReference<Loaded>> all = recent.iterator(); all.hasNext(); ) {
      Loaded loaded = all.next().get();
      if (loaded != null && Arrays.equals(loaded.image.bytes(), image.bytes())) {
        all.remove();
        return loaded;
      }
    }
    return null;
  }

  private static synchronized void keep(Loaded loaded) {
    recent.addFirst(new SoftReference<>(loaded));
    if (recent.size() > KEPT) {
      recent.removeLast();
    }
  }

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
