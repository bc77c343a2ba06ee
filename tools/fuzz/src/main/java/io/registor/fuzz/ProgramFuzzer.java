package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.Engine;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A program of any kind. The input is the kind, a choice of text and fidelity, and the body; the
 * header and its checksum are added, so that the verifiers and then the engines are reached.
 */
public final class ProgramFuzzer {
  private static final int PREFIX_BYTES = 2;

  private ProgramFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (ProgramImage image : Programs.ofEveryKind()) {
      byte[] seed = new byte[PREFIX_BYTES + image.body().remaining()];
      seed[0] = (byte) image.kind();
      seed[1] = (byte) seeds.size();
      image.body().get(seed, PREFIX_BYTES, seed.length - PREFIX_BYTES);
      seeds.add(seed);
    }
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < PREFIX_BYTES) {
      return;
    }
    Engine<?, ?> engine;
    try {
      byte[] body = Arrays.copyOfRange(input, PREFIX_BYTES, input.length);
      engine = Engines.load(ProgramImage.of(input[0] & 0xff, body));
    } catch (InvalidProgramException e) {
      Oracle.requireDeliberate(e);
      return;
    }
    int choice = input[1] & 0xff;
    byte[] text = Rows.SAMPLES.get(choice / 3 % Rows.SAMPLES.size()).getBytes(UTF_8);
    switch (choice % 3) {
      case 0 -> Engines.run(engine, text, Engines.LONG_SLICE_BYTES);
      case 1 -> Engines.run(engine, text, Engines.SHORT_SLICE_BYTES);
      default -> Engines.simulate(engine, text);
    }
  }
}
