package io.registor.tools.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** The paper's marathon: a field of runners, of whom some skip a checkpoint. */
final class Marathon {
  static final String LAYOUT = "time:u32,runner:u32,checkpoint:u32,speed:u32";

  /** Sections 2.2 and 2.3. */
  static final String RULE =
      """
      PARTITION runner
      PATTERN ( A NOTB* C | A NOTC* D | A NOTD* E )
      DEFINE
        A   AS (checkpoint = 'Staten Island')
        NOTB AS (checkpoint != 'Brooklyn')
        C   AS (checkpoint = 'Queens')
        NOTC AS (checkpoint != 'Queens')
        D   AS (checkpoint = 'Bronx')
        NOTD AS (checkpoint != 'Bronx')
        E   AS (checkpoint = 'Manhattan')
      """;

  static final String HEADER = "time,checkpoint,runner,speed";

  private static final List<String> BOROUGHS =
      List.of("Staten Island", "Brooklyn", "Queens", "Bronx", "Manhattan");

  private record Reading(int time, int runner, int checkpoint) {}

  private final List<Reading> readings = new ArrayList<>();

  /** By runner: the checkpoint that it skips. */
  private final Map<Integer, Integer> cheaters = new HashMap<>();

  Marathon(int runners) {
    Random random = new Random(42);
    for (int runner = 1; runner <= runners; runner++) {
      if (random.nextInt(200) == 0) {
        cheaters.put(runner, random.nextInt(1, 4));
      }
      int time = random.nextInt(1800);
      for (int checkpoint = 0; checkpoint < BOROUGHS.size(); checkpoint++) {
        if (cheaters.getOrDefault(runner, -1) != checkpoint) {
          readings.add(new Reading(time, runner, checkpoint));
        }
        time += random.nextInt(2000, 5000);
      }
    }
    readings.sort(Comparator.comparingInt(Reading::time));
  }

  /** The same rule for tuples, whose checkpoints are numbers. */
  static String numericRule() {
    String rule = RULE;
    for (int checkpoint = 0; checkpoint < BOROUGHS.size(); checkpoint++) {
      rule = rule.replace("'" + BOROUGHS.get(checkpoint) + "'", Integer.toString(checkpoint));
    }
    return rule;
  }

  /** With the header. */
  List<byte[]> lines() {
    return Stream.concat(
            Stream.of(HEADER),
            readings.stream()
                .map(
                    row ->
                        row.time + "," + BOROUGHS.get(row.checkpoint) + "," + row.runner + ",3.5"))
        .map(line -> (line + "\n").getBytes(UTF_8))
        .toList();
  }

  List<byte[]> tuples() {
    return readings.stream()
        .map(
            row ->
                ByteBuffer.allocate(16)
                    .putInt(row.time)
                    .putInt(row.runner)
                    .putInt(row.checkpoint)
                    .putInt(35)
                    .array())
        .toList();
  }

  /** Each cheater is caught at the checkpoint after the skipped one. */
  String expected() {
    StringBuilder csv = new StringBuilder("key,first_row,last_row\n");
    Map<Integer, Integer> starts = new HashMap<>();
    for (int row = 1; row <= readings.size(); row++) {
      Reading reading = readings.get(row - 1);
      starts.putIfAbsent(reading.runner, row);
      if (cheaters.getOrDefault(reading.runner, -2) + 1 == reading.checkpoint) {
        csv.append(reading.runner + "," + starts.get(reading.runner) + "," + row + "\n");
      }
    }
    return csv.toString();
  }

  static byte[] join(List<byte[]> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    rows.forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
