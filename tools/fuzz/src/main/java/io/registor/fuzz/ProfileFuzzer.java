package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.ftl.Geometry;
import io.registor.device.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A profile's file and a setting. What is accepted is printed, read back and used for a replay. */
public final class ProfileFuzzer {
  private static final String FILE = "fuzzed.toml";
  private static final byte[] TRACE = TraceFuzzer.TRACES.getFirst().getBytes(UTF_8);

  private static Path folder = Path.of("");

  private ProfileFuzzer() {}

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    folder = Corpus.of(arguments).scratch();
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(Parts.join(0, "\ufeffbase = 'paper'\r\n[flash]\r\nchannels = 0x10 # remark\r\n"));
    seeds.add(Parts.join(0, "engine = { remus = 1_6, \"dispatch\" = \"\"\"fix\\u0065d\"\"\" }\n"));
    seeds.add(Parts.join(0, "a = [1.5e3, 2026-03-14T09:05:00Z, true]\n[[b.c]]\n", "flash.x=1k"));
    Profile.of("paper", folder, List.of(), Tally.LOADED)
        .values()
        .forEach(
            (key, value) -> {
              String written = value instanceof String ? "'" + value + "'" : value.toString();
              seeds.add(Parts.join(0, key + " = " + written + "\n", key + "=" + value));
            });
    Corpus.of(arguments).seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Parts parts = new Parts(input);
    Profile profile;
    Geometry geometry;
    try {
      profile = read(parts.bytes(0), parts.text(1).isEmpty() ? List.of() : List.of(parts.text(1)));
      geometry = Geometry.of(Geometry.MIN_BYTES, profile);
    } catch (IllegalArgumentException e) {
      Oracle.requireDeliberate(e);
      Oracle.require(e.getClass() == IllegalArgumentException.class, "a library's own complaint");
      return;
    }
    // Reading every key back is slow, so it is an option.
    if (parts.flag()) {
      Profile reread = read(profile.toToml().getBytes(UTF_8), List.of());
      Oracle.require(reread.values().equals(profile.values()), "a printed profile reads otherwise");
    }
    TraceFuzzer.replay(TRACE, profile, geometry);
  }

  private static Profile read(byte[] toml, List<String> settings) throws IOException {
    Files.write(folder.resolve(FILE), toml);
    return Profile.of(FILE, folder, settings, Tally.LOADED);
  }
}
