package io.registor.host.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.events.KeptRow;
import io.registor.host.EventMatch;
import io.registor.host.EventOptions;
import io.registor.host.Fidelity;
import io.registor.host.Program;
import io.registor.host.Registor;
import io.registor.host.RowFormat;
import io.registor.host.Search;
import io.registor.host.Stats;
import io.registor.host.events.RandomRule.Found;
import io.registor.host.events.RandomRule.Reading;
import io.registor.host.internal.Arrangements;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.events.EventResults;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.events.EventRecords;
import io.registor.protocol.rows.Format;
import io.registor.protocol.rows.RowOptions;
import io.registor.protocol.vendor.SearchMode;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random rules on random rows, against a brute-force reference, wherever the keys are stepped.
 * {@code -Dregistor.rules=20000} makes a soak run of it.
 */
@Timeout(600)
class EventAgreementTest {
  private static final String HEADER = "user,site,time,value\n";
  private static final String LAYOUT = "user:char12,site:char3,time:f64,value:i16";

  /** Some are alike once joined, and some are too long to be their own code. */
  private static final List<String> USERS = List.of("a", "a|b", "", "longer.user1", "longer.user2");

  private static final List<String> SITES = List.of("b|c", "c");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("registor.rules", 48));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayToRunARuleGivesTheReferencesMatches(int seed) throws IOException {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    RandomRule rule = new RandomRule(random);
    boolean binary = random.nextInt(4) == 0;
    boolean withRows = random.nextBoolean();
    List<Reading> rows = rows(random, !binary);
    List<Path> files = write(rows, binary, random.nextInt(1, 4), random);
    EventOptions options =
        binary
            ? EventOptions.defaults().tuples(LAYOUT)
            : EventOptions.defaults().format(RowFormat.detect().input("csv").header(true));
    options = rule.overlaps ? options : options.noOverlap();
    options = files.size() > 1 ? options.continued() : options;
    Program<EventMatch> program =
        Program.events(rule.toString(), withRows ? options.withRows() : options);
    List<Found> expected = rule.matches(rows);

    Set<Map<String, Long>> counts = new HashSet<>();
    for (Fidelity fidelity : Fidelity.values()) {
      for (boolean cramped : List.of(false, true)) {
        try (Registor drive = drive(random, fidelity, cramped);
            Search<EventMatch> search = drive.search(program, files)) {
          List<Found> found = new ArrayList<>();
          for (EventMatch match : search) {
            found.add(new Found(match.keyFields(), match.firstRow(), match.lastRow()));
            assertThat(match.rows())
                .isEqualTo(withRows ? rowsOf(found.getLast(), rule, rows) : Map.of());
          }
          assertThat(found).as("%s, %s, cramped %s", rule, fidelity, cramped).isEqualTo(expected);
          Stats stats = search.stats();
          assertThat(stats.ranOn()).isIn(Stats.Place.DRIVE, cramped ? Stats.Place.BOTH : null);
          assertThat(stats.engineCycles().isPresent()).isEqualTo(fidelity == Fidelity.CYCLE);
          assertThat(stats.counts())
              .containsEntry("rows", (long) rows.size())
              .containsEntry("matches", (long) expected.size());
          Map<String, Long> ofRows = new HashMap<>(stats.counts());
          ofRows
              .keySet()
              .retainAll(Set.of("backwards_rows", "rows_without_key", "rows_without_time"));
          counts.add(ofRows);
        }
      }
    }
    assertThat(counts).as("%s", rule).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSearchMovesToTheHostHalfWay(int seed) throws IOException {
    Random random = new Random(~seed * 0x9e3779b97f4a7c15L);
    RandomRule rule = new RandomRule(random);
    boolean binary = random.nextInt(4) == 0;
    List<Reading> rows = rows(random, !binary);
    Path file = write(rows, binary, 1, random).getFirst();
    EventProgram program =
        RuleCompiler.compile(
            rule.toString(),
            RowOptions.detect().withFormat(Format.CSV).withHeader(RowOptions.Header.PRESENT),
            binary ? TupleLayouts.parse(LAYOUT) : null,
            new EventProgram.Mode(EventProgram.Detail.ROWS, rule.overlaps, false),
            name -> {
              throw new NoSuchFileException(name);
            });
    SessionOptions options = Arrangements.tinyDrive(random, SessionOptions.Placement.PREFER_DRIVE);
    List<String> settings = new ArrayList<>(options.settings());
    settings.add("events.table_bytes=" + random.nextInt(1, 4000));
    List<Found> found = new ArrayList<>();
    try (Session session =
            Session.open(
                options
                    .withProfile("default", settings)
                    .withMode(new SearchMode(random.nextBoolean(), false, false, 1)));
        Results<Path> results =
            session.search(program.toImage(), List.of(Input.file(file, file)).iterator())) {
      EventResults reader = new EventResults(program);
      reader.start(results);
      EventResults.OfInput input =
          reader.open(
              (key, first, last, kept) -> {
                found.add(
                    new Found(
                        EventRecords.keyFields(program, key).stream()
                            .map(field -> new String(field, UTF_8))
                            .toList(),
                        first,
                        last));
                assertThat(kept)
                    .extracting(KeptRow::number)
                    .containsExactlyElementsOf(rowsOf(found.getLast(), rule, rows).keySet());
              });
      for (Results.Event event; (event = results.next()) != Results.Event.DONE; ) {
        assertThat(event).isNotEqualTo(Results.Event.FAILED);
        if (event == Results.Event.RECORD) {
          input.accept(results.type(), results.payload());
        }
      }
    }
    assertThat(found).as("%s", rule).isEqualTo(rule.matches(rows));
  }

  private static Registor drive(Random random, Fidelity fidelity, boolean cramped)
      throws IOException {
    Registor.Builder builder =
        Registor.builder()
            .fidelity(fidelity)
            .threads(random.nextInt(1, 4))
            .fallback(cramped)
            .set(
                "engine.slice_bytes",
                List.of(1, random.nextInt(2, 60), 4096).get(random.nextInt(3)))
            .set("engine.result_buffer_bytes", random.nextInt(1, 200))
            .set("feed.bytes", random.nextInt(50, 2000))
            .set(
                "events.slots",
                cramped ? random.nextInt(1, 5) : random.nextInt(USERS.size() * SITES.size(), 20));
    if (cramped) {
      builder
          .set("events.table_bytes", random.nextInt(1, 1500))
          .set("events.timer_cycles", random.nextInt(1, 40));
    }
    return builder.open();
  }

  /** A row lacks the fields from some column on, if {@code ragged}. */
  private static List<Reading> rows(Random random, boolean ragged) {
    List<Reading> rows = new ArrayList<>();
    int users = random.nextInt(1, USERS.size() + 1);
    int tenths = random.nextInt(-30, 10);
    // Whole times have a path of their own, which the first fraction ends.
    int wholeRows = random.nextInt(3) * random.nextInt(45);

    for (int count = random.nextInt(1, 45); count > 0; count--) {
      tenths += random.nextInt(12) == 0 ? -random.nextInt(15) : random.nextInt(5);
      int fields = ragged && random.nextInt(10) == 0 ? random.nextInt(1, 4) : 4;
      String user = fields < 2 ? "a" : USERS.get(random.nextInt(users));
      rows.add(
          new Reading(
              user,
              fields > 1 ? SITES.get(random.nextInt(SITES.size())) : null,
              fields > 2
                  ? BigDecimal.valueOf(rows.size() < wholeRows ? tenths / 4 * 10 : tenths, 1)
                  : null,
              fields > 3 ? random.nextInt(-2, 6) : null));
    }
    return rows;
  }

  private List<Path> write(List<Reading> rows, boolean binary, int count, Random random)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (int from = 0; files.size() < count; ) {
      int to = files.size() == count - 1 ? rows.size() : random.nextInt(from, rows.size() + 1);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.writeBytes(binary ? new byte[0] : HEADER.getBytes(UTF_8));
      rows.subList(from, to)
          .forEach(
              row -> bytes.writeBytes(binary ? tuple(row) : (text(row) + "\n").getBytes(UTF_8)));
      files.add(Files.write(folder.resolve("part" + files.size()), bytes.toByteArray()));
      from = to;
    }
    return files;
  }

  private static byte[] tuple(Reading row) {
    return ByteBuffer.allocate(25)
        .put(0, row.user().getBytes(UTF_8))
        .put(12, row.site().getBytes(UTF_8))
        .putDouble(15, row.time().doubleValue())
        .putShort(23, row.value().shortValue())
        .array();
  }

  private static String text(Reading row) {
    return Stream.<Object>of(row.user(), row.site(), row.time(), row.value())
        .filter(Objects::nonNull)
        .map(Object::toString)
        .collect(Collectors.joining(","));
  }

  private static SortedMap<Long, String> rowsOf(Found match, RandomRule rule, List<Reading> rows) {
    SortedMap<Long, String> texts = new TreeMap<>();
    for (long number = match.firstRow(); number <= match.lastRow(); number++) {
      Reading row = rows.get((int) number - 1);
      if (rule.keyOf(row).equals(match.key())) {
        texts.put(number, text(row));
      }
    }
    return texts;
  }
}
