package io.registor.host.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.host.DriveException;
import io.registor.host.EventMatch;
import io.registor.host.EventOptions;
import io.registor.host.Program;
import io.registor.host.ProgramSyntaxException;
import io.registor.host.Registor;
import io.registor.host.Search;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.rows.RowOptions;
import io.registor.protocol.vendor.SearchMode;
import io.registor.query.events.RuleCompiler;
import io.registor.query.events.TupleLayouts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many keys, large rules and rows, and damaged programs. */
@Timeout(120)
class EventLimitsTest {
  private static final String A_AND_B = " DEFINE A AS (kind = 1) B AS (kind = 2)";
  private static final EventOptions TUPLES =
      EventOptions.defaults().tuples("id:u32,pad:u32,time:u32,kind:u8");

  @TempDir Path folder;

  /** Each key lives for 100,000 rows, so the table is swept several times with live keys in it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "PARTITION id PATTERN (A B) WITHIN 50000 ON time",
        "PARTITION id, pad PATTERN (A B | A{6})"
      })
  void keysThatHaveEndedMakeRoomForOthers(String rule) throws IOException {
    int keys = 400_000;
    int life = 50_000;
    ByteBuffer tuples = ByteBuffer.allocate(2 * keys * 13);
    for (int time = 0; time < keys + life; time++) {
      if (time < keys) {
        tuples.putInt(time).putInt(0).putInt(time).put((byte) 1);
      }
      if (time >= life) {
        tuples.putInt(time - life).putInt(0).putInt(time).put((byte) 2);
      }
    }
    Path file = Files.write(folder.resolve("tuples"), tuples.array());
    try (Registor drive =
            Registor.builder().set("events.table_bytes", 18 << 20).fallback(false).open();
        Search<EventMatch> search =
            drive.search(Program.events(rule + A_AND_B, TUPLES), List.of(file))) {
      int key = 0;
      int right = 0;
      for (EventMatch match : search) {
        right += match.firstRow() == 1 + key + Math.max(0, key - life) ? 1 : 0;
        key++;
      }
      assertThat(List.of(key, right)).containsOnly(keys);
    }
  }

  @Test
  void theLargestPatternMatches() throws IOException {
    List<EventMatch> matches =
        search(
            "PATTERN (A{4095} B)" + A_AND_B,
            EventOptions.defaults(),
            "n,kind\n" + "0,1\n".repeat(4100) + "0,2\n");
    assertThat(matches).singleElement().hasToString(":6-4101");
  }

  @Test
  void aLongRowComesWholeAndALongKeyIsRefused() throws IOException {
    String row = "x".repeat(200_000) + ",1";
    String text = "id,kind\n" + row + "\n";
    assertThat(
            search("PATTERN (A)" + A_AND_B, EventOptions.defaults().withRows(), text)
                .getFirst()
                .rows())
        .isEqualTo(Map.of(1L, row));
    assertThatThrownBy(
            () -> search("PARTITION id PATTERN (A)" + A_AND_B, EventOptions.defaults(), text))
        .hasMessageContaining("line 2: a key is longer than 65535 bytes");
  }

  @Test
  void aFieldThatNoFileHasThrows() throws IOException {
    Path file = Files.writeString(folder.resolve("rows"), "id,sort\n1,1\n");
    try (Registor drive = Registor.open()) {
      for (List<Path> files : List.of(List.of(file), List.of(file, file))) {
        try (Search<EventMatch> search =
            drive.search(Program.events("PATTERN (A B)" + A_AND_B), files)) {
          assertThatThrownBy(() -> search.iterator().hasNext())
              .hasCauseInstanceOf(DriveException.class)
              .hasMessageContaining("unknown field 'kind'");
        }
      }
    }
  }

  @Test
  void aBadRuleThrowsWithItsColumn() {
    assertThatThrownBy(() -> Program.events("PATTERN (A Z)" + A_AND_B))
        .isInstanceOfSatisfying(
            ProgramSyntaxException.class, e -> assertThat(e.column()).isEqualTo(12));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDamagedProgramIsRefusedOrRunsWithoutACrash(boolean binary) throws IOException {
    ByteBuffer body =
        RuleCompiler.compile(
                "PARTITION id, kind PATTERN (A (B | .){1,3} A*) WITHIN 2.5 ON id" + A_AND_B,
                RowOptions.detect(),
                binary ? TupleLayouts.parse("id:i16,kind:u8,rest:char3") : null,
                new EventProgram.Mode(EventProgram.Detail.ROWS, true, false),
                name -> {
                  throw new NoSuchFileException(name);
                })
            .toImage()
            .body();
    Path file = Files.writeString(folder.resolve("rows"), "id,kind\n" + "1,1\n1,2\n".repeat(5));
    Random random = new Random(7);
    int refused = 0;
    try (Session session =
        Session.open(SessionOptions.DEFAULT.withMode(new SearchMode(binary, false, false, 1)))) {
      for (int round = 0; round < 300; round++) {
        byte[] damaged = new byte[body.remaining()];
        body.get(0, damaged);
        damaged[round % damaged.length] = (byte) random.nextInt(random.nextBoolean() ? 6 : 256);
        ProgramImage image = ProgramImage.of(ProgramImage.KIND_EVENTS, damaged);
        try (Results<Path> results =
            session.search(image, List.of(Input.file(file, file)).iterator())) {
          while (results.next() != Results.Event.DONE) {}
        } catch (DriveException e) {
          assertThat(e.getCause())
              .isInstanceOfSatisfying(
                  StatusException.class,
                  refusal -> assertThat(refusal.status()).isEqualTo(Status.INVALID_PROGRAM));
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(50, 275);
  }

  private static List<EventMatch> search(String rule, EventOptions options, String text)
      throws IOException {
    try (Registor drive = Registor.open();
        Search<EventMatch> search =
            drive.search(
                Program.events(rule, options), new ByteArrayInputStream(text.getBytes(UTF_8)))) {
      List<EventMatch> matches = new ArrayList<>();
      search.forEach(matches::add);
      return matches;
    }
  }
}
