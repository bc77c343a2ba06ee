package io.registor.device.trace;

import io.registor.device.ftl.Ftl;
import io.registor.device.ftl.Geometry;
import io.registor.device.ftl.Records;
import io.registor.device.model.Background;
import io.registor.device.model.Workload;
import io.registor.device.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A trace file as the load that searches run against. */
public final class TraceLoad implements Background {
  /** Gives a stored drive's state, or null if there is none. */
  public interface State {
    @Nullable Ftl copy() throws IOException;
  }

  /** Of the drive that a trace runs on if no other is given. Its size costs nothing. */
  public static final long DEFAULT_DRIVE_BYTES = 1L << 40;

  private final Path file;
  private final Profile profile;
  private final State state;

  private TraceLoad(Path file, Profile profile, State state) {
    this.file = file;
    this.profile = profile;
    this.state = state;
  }

  /** Reads the whole trace once, so that a bad line is found before any search starts. */
  public static TraceLoad checked(Path file, Profile profile, State state) throws IOException {
    if (!Files.isRegularFile(file.toRealPath())) {
      throw new IOException("a background trace must be a regular file");
    }
    TraceLoad load = new TraceLoad(file, profile, state);
    try (Workload workload = load.openWorkload()) {
      while (workload.next() != null) {
        // Reading is the check.
      }
    }
    return load;
  }

  @Override
  public Workload openWorkload() throws IOException {
    return new TraceReader(Files.newInputStream(file), null, 0);
  }

  @Override
  public Ftl newFtl() throws IOException {
    Ftl ftl = state.copy();
    if (ftl == null) {
      ftl = Ftl.empty(Geometry.of(DEFAULT_DRIVE_BYTES, profile), Records.NONE);
      ftl.fill();
    }
    return ftl;
  }
}
