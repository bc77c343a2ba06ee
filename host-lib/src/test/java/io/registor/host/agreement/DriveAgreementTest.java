package io.registor.host.agreement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.host.Stats.Place;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Results.Event;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import io.registor.host.internal.SessionOptions.Placement;
import io.registor.protocol.regex.RegexDecoder;
import io.registor.protocol.regex.RegexProgram;
import io.registor.protocol.regex.Report.Binary;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.SearchMode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Both fidelities, the fallback and the naive matcher give one answer, however the work is cut up.
 */
class DriveAgreementTest {
  private static final int BLOCK_BYTES = 4096;

  @Property(tries = 700, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void overAnyPatternTextLayoutBordersAndThreads(@ForAll Random random) throws IOException {
    Case search = Case.random(random);
    String expected = EngineAgreementTest.expected(search);
    RegexProgram program = search.compile();
    Path disk = Files.createTempFile("agreement", null);
    try {
      List<ByteRange> extents = scatter(search.bytes(), disk, random);
      for (SessionOptions options :
          List.of(
              options(Placement.DRIVE_ONLY, false, random),
              options(Placement.DRIVE_ONLY, true, random),
              options(Placement.HOST_ONLY, false, random))) {
        Placement placement = options.placement();
        try (Session session = Session.open(options)) {
          List<Input<String>> inputs = new ArrayList<>();
          inputs.add(Input.ranges(within(session.layout(disk).getFirst(), extents), "extents"));
          inputs.add(inputs.getFirst());
          // A pipe is judged binary on what has arrived.
          if (placement == Placement.HOST_ONLY && search.report().binary() == Binary.TEXT) {
            inputs.add(Input.stream(new ByteArrayInputStream(search.bytes()), "pipe"));
          }
          try (Results<String> results = session.search(program.toImage(), inputs.iterator())) {
            for (Input<String> input : inputs) {
              assertThat(transcript(results, program))
                  .as("%s from %s with %s", search, input.tag(), options)
                  .isEqualTo(expected);
            }
            assertThat(results.next()).isEqualTo(Event.DONE);
            assertThat(results.stats().ranOn())
                .isEqualTo(placement == Placement.DRIVE_ONLY ? Place.DRIVE : Place.HOST);
            assertThat(results.stats().engineCycles().isPresent())
                .isEqualTo(options.mode().cycle());
          }
        }
      }
    } finally {
      Files.delete(disk);
    }
  }

  private static SessionOptions options(Placement placement, boolean cycle, Random random) {
    List<String> settings =
        List.of(
            "engine.slice_bytes=" + size(random),
            "engine.result_buffer_bytes=" + 8 * size(random),
            "engine.result_floor_bytes=" + random.nextInt(2) * size(random),
            "feed.bytes=" + 4 * size(random),
            "feed.in_flight=" + (1 + random.nextInt(8)),
            "engine.bus_bytes=" + size(random),
            "engine.remus=" + (1 + random.nextInt(40)),
            "engine.dispatch=" + List.of("shuffle", "fixed", "perfect").get(random.nextInt(3)),
            "engine.task_queue=" + (1 + random.nextInt(3)),
            "engine.merge_queue=" + (1 + random.nextInt(3)),
            "engine.data_buffers=" + (1 + random.nextInt(8)),
            "engine.data_buffer_bytes=" + (15 + size(random)),
            "engine.task_cycles=" + (1 + random.nextInt(9)),
            "engine.block_cycles=" + random.nextInt(9));
    return SessionOptions.DEFAULT
        .withProfile("default", settings)
        .withThreads(1 + random.nextInt(4))
        .withMode(new SearchMode(cycle, true, false, random.nextLong()))
        .withPlacement(placement);
  }

  private static int size(Random random) {
    return 1 + random.nextInt(random.nextBoolean() ? 16 : 1000);
  }

  /**
   * Writes the text in pieces, out of order and across block borders, amid other text. A run of
   * NULs becomes a hole. Returns the pieces in the text's order, by their place in the file.
   */
  private static List<ByteRange> scatter(byte[] text, Path file, Random random) throws IOException {
    List<Integer> blocks = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
    Collections.shuffle(blocks, random);
    byte[] disk = "ab\n".repeat((blocks.size() + 2) * BLOCK_BYTES / 3).getBytes(UTF_8);
    List<ByteRange> extents = new ArrayList<>();
    for (int from = 0; from < text.length; ) {
      boolean hole = text[from] == 0;
      int limit = blocks.size() <= 2 ? text.length : from + 1 + random.nextInt(text.length - from);
      int to = from + 1;
      while (to < limit && (text[to] == 0) == hole) {
        to++;
      }
      int place = hole ? 0 : blocks.removeLast() * BLOCK_BYTES - random.nextInt(to - from);
      System.arraycopy(text, from, disk, place, to - from);
      extents.add(new ByteRange(hole ? ByteRange.HOLE : place, to - from));
      from = to;
    }
    Files.write(file, disk);
    return extents;
  }

  private static List<ByteRange> within(ByteRange file, List<ByteRange> extents) {
    return extents.stream()
        .map(extent -> extent.isHole() ? extent : file.part(extent.address(), extent.lengthBytes()))
        .toList();
  }

  private static String transcript(Results<String> results, RegexProgram program)
      throws IOException {
    Transcript transcript = new Transcript();
    RegexDecoder decoder = new RegexDecoder(program.report(), transcript);
    assertThat(results.next()).isEqualTo(Event.BEGIN);
    Event event = results.next();
    for (; event == Event.RECORD; event = results.next()) {
      decoder.accept(results.type(), results.payload());
    }
    assertThat(event).isEqualTo(Event.END);
    return transcript.toString();
  }
}
