package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.ftl.Records;
import io.registor.device.model.Replay;
import io.registor.device.profile.Profile;
import io.registor.device.trace.TraceReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** A block trace, which is replayed on the smallest drive. */
public final class TraceFuzzer {
  static final List<String> TRACES =
      List.of(
          "0 0 8 16 0\n1000 0 8 8 1\n900 1 99999999 64 w\n",
          "# remark\r\nTime Device Sector Size Type\r\n0.5 0 0 8 1\r\n1.25e1 0 16 8 write\r\n",
          "128166372003061629,web,0,Read,4096,512,41\n128166372003161629,web,0,Write,0,8192,7\n",
          "\"1\";\"web\";\"0\";\"Read\";\"0\";\"512\"\n",
          """
          fio version 2 iolog
          /a b add
          /a b open
          /a b write 0 4096
          /a b wait 500 0
          /a b trim 0 8192
          /a b sync 0 0
          /a b close
          """,
          "fio version 3 iolog\n0 f add\n10 f read 512 4096\n20 f datasync 0 0\n");

  private static final Profile PROFILE = Profile.of("default", List.of());

  private TraceFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String trace : TRACES) {
      seeds.add(trace.getBytes(UTF_8));
    }
    seeds.add(TRACES.getFirst().getBytes(UTF_16));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(seeds.getFirst());
    }
    seeds.add(packed.toByteArray());
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    replay(input, PROFILE, Geometry.of(Geometry.MIN_BYTES, PROFILE));
  }

  static void replay(byte[] trace, Profile profile, Geometry geometry) throws IOException {
    Ftl ftl = Ftl.empty(geometry, Records.NONE);
    Replay.Listener check =
        (_, request, startNanos, latencyNanos) -> {
          Oracle.require(startNanos >= 0 && latencyNanos >= 0, "a time is negative");
          Oracle.require(
              request.address() >= 0
                  && request.address() <= geometry.capacityBytes() - request.bytes(),
              "a request lies outside the drive");
        };
    try (TraceReader reader = new TraceReader(new ByteArrayInputStream(trace), null, 0)) {
      new Replay(profile, ftl, reader, 1, check).run();
    } catch (IOException e) {
      Oracle.requireDeliberate(e);
    }
    ftl.audit();
  }
}
