package io.registor.host.dict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.profile.Profile;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import io.registor.engine.dict.DictionaryEngines;
import io.registor.host.Stats;
import io.registor.host.internal.Arrangements;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.SearchMode;
import io.registor.query.dict.Reading;
import io.registor.query.dict.WordList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every mode against {@link NaiveDictionary}. {@code -Dregistor.soak=50} runs that many times more.
 */
class DictionaryAgreementTest {
  private static final int ROUNDS = Integer.getInteger("registor.soak", 1);

  @TempDir Path folder;

  @Test
  void bothFidelitiesAgreeWithBordersAtEveryByte() throws Exception {
    int withHits = 0;
    for (int seed = 0; seed < 700 * ROUNDS; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      Case given = Case.of(random, 60, 6);
      List<String> expected = NaiveDictionary.expected(given);
      HostDictionary dictionary = given.compile();
      for (IntSupplier slices : List.<IntSupplier>of(() -> 1, () -> random.nextInt(40))) {
        check(given, expected, dictionary, fast(given, dictionary, random), slices, random);
        check(given, expected, dictionary, cycle(given, dictionary, random), slices, random);
      }
      withHits += expected.isEmpty() || expected.equals(List.of("0")) ? 0 : 1;
    }
    assertThat(withHits).isGreaterThan(350 * ROUNDS);
  }

  @Test
  void aHitDoesNotWaitForALongerPhraseThatBeginsWithIt() throws Exception {
    Recipe recipe = new Recipe();
    recipe.add(WordList.of("w", List.of("connection", "connection reset")));
    recipe.read(Reading.TOKENS);
    HostDictionary dictionary = recipe.build();
    Decoded decoded = new Decoded(dictionary);
    Stepping.begin(
        DictionaryEngines.of(dictionary.program(DictionaryProgram.Detail.HITS)),
        "lost connection\n".getBytes(UTF_8),
        decoded::accept);

    assertThat(decoded.finish()).containsExactly("5 15 w:1");
  }

  /** Long enough for all lanes and several blocks, and with enough keys for the hashed filter. */
  @Test
  void longTextsAgreeToo() throws Exception {
    for (int seed = 0; seed < 24 * ROUNDS; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      Case given = seed % 2 == 0 ? Case.of(random, 30_000, 3) : Case.of(random, 3000, 60);
      HostDictionary dictionary = given.compile();
      List<String> expected = NaiveDictionary.expected(given);
      check(
          given,
          expected,
          dictionary,
          fast(given, dictionary, random),
          () -> random.nextInt(100_000),
          random);
    }
  }

  @Test
  void aSearchGivesTheSameInTheDriveOnTheHostAndWhenItMoves() throws Exception {
    for (int seed = 0; seed < 60 * ROUNDS; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      Case given = Case.of(random, 300, 6);
      HostDictionary dictionary = given.compile();
      boolean piped = seed % 4 == 0;
      SessionOptions options = Arrangements.tinyDrive(random, Placement.PREFER_DRIVE);
      Path file = Files.write(folder.resolve("text" + seed), given.text());
      Input<String> input =
          piped
              ? Input.stream(Arrangements.trickle(given.text(), random), "")
              : Input.file(file, "");
      try (Session session =
              Session.open(options.withMode(new SearchMode(random.nextBoolean(), true, false, 1)));
          Results<String> results =
              session.search(
                  dictionary.program(given.detail()).toImage(), List.of(input).iterator())) {
        Decoded decoded = new Decoded(dictionary);
        for (Results.Event event; (event = results.next()) != Results.Event.DONE; ) {
          assertThat(event).isNotEqualTo(Results.Event.FAILED);
          if (event == Results.Event.RECORD) {
            decoded.accept(results.type(), results.payload());
          }
        }
        assertThat(decoded.finish()).as("%s", given).isEqualTo(NaiveDictionary.expected(given));
        if (given.text().length > 0) {
          assertThat(results.stats().ranOn())
              .isEqualTo(piped ? Stats.Place.HOST : Stats.Place.DRIVE);
        }
      }
    }
  }

  @Test
  @Timeout(120)
  void aDamagedProgramIsRefusedOrRunsToItsEnd() throws Exception {
    int refused = 0;
    int ran = 0;
    for (int seed = 0; seed < 100 * ROUNDS; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      Case given = Case.of(random, 60, 6);
      ByteBuffer sound = given.compile().program(given.detail()).toImage().body();
      for (int round = 0; round < 30; round++) {
        byte[] body = new byte[sound.remaining() - (round == 0 ? 1 : 0)];
        sound.get(0, body);
        body[random.nextInt(body.length)] +=
            (byte) (random.nextBoolean() ? random.nextInt(-2, 3) : random.nextInt());
        try {
          Engine<?, ?> engine =
              BuiltInEngines.LOADER.load(ProgramImage.of(ProgramImage.KIND_DICTIONARY, body));
          engine = round % 2 == 0 ? engine : engine.simulate(hardware(random)).engine();
          Stepping.run(engine, given.text(), () -> 50, random, (_, _) -> {});
          ran++;
        } catch (InvalidProgramException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(500);
    assertThat(ran).isGreaterThan(500);
  }

  private static void check(
      Case given,
      List<String> expected,
      HostDictionary dictionary,
      Engine<?, ?> engine,
      IntSupplier slices,
      Random random)
      throws IOException {
    Decoded decoded = new Decoded(dictionary);
    Stepping.run(engine, given.text(), slices, random, decoded::accept);
    assertThat(decoded.finish()).as(given::toString).isEqualTo(expected);
  }

  /** With room for any number of rows, from the root's alone to all. */
  private static Engine<?, ?> fast(Case given, HostDictionary dictionary, Random random)
      throws InvalidProgramException {
    DictionaryProgram verified =
        DictionaryProgram.fromImage(dictionary.program(given.detail()).toImage());
    return DictionaryEngines.of(verified, random.nextInt(1 << random.nextInt(14)));
  }

  private static Engine<?, ?> cycle(Case given, HostDictionary dictionary, Random random)
      throws IOException {
    return DictionaryEngines.of(dictionary.program(given.detail()))
        .simulate(hardware(random))
        .engine();
  }

  private static Hardware hardware(Random random) {
    List<String> changes =
        List.of(
            "dict.cores=" + random.nextInt(1, 5),
            "dict.threads=" + random.nextInt(1, 5),
            "dict.hot_states=" + random.nextInt(20));
    return new Hardware(Profile.of("default", changes).values(), 1);
  }
}
