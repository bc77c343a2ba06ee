package io.registor.device;

import io.registor.device.ftl.Ftl;
import io.registor.device.media.ImageFile;
import io.registor.device.model.Background;
import io.registor.device.model.DriveModel;
import io.registor.device.profile.Profile;
import io.registor.device.store.StoredDrive;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a path holds: a raw image or block device, which is never written, or a stored drive. */
public final class Backing implements AutoCloseable {
  private final ImageFile image;
  private final @Nullable StoredDrive stored;
  private @Nullable DriveModel model;

  private Backing(ImageFile image, @Nullable StoredDrive stored) {
    this.image = image;
    this.stored = stored;
  }

  /** A stored drive is changed only if it is opened {@code forWriting}. */
  public static Backing open(Path path, boolean forWriting) throws IOException {
    if (!Files.exists(path) && path.toString().matches(".*:[0-9]+(/nqn\\..*|/?\\?.*)?")) {
      throw new IOException(
          "No such file or directory; a daemon is searched as nvme-tcp://HOST:PORT");
    }
    if (!Files.isDirectory(path)) {
      return new Backing(ImageFile.openRaw(path), null);
    }
    StoredDrive stored = StoredDrive.open(path, forWriting);
    if (forWriting) {
      stored.ftl().powerOn();
      stored.ftl().trySave();
    }
    return new Backing(stored.image(), stored);
  }

  /** The parts of a drive on this. With {@code paced}, completions wait for their modelled time. */
  public DriveParts parts(
      Profile profile, SearchRuntime runtime, EngineLoader loader, boolean paced) {
    return parts(profile, runtime, loader, paced, null);
  }

  /** The same, with a load for searches to run against. A backing serves one drive. */
  public DriveParts parts(
      Profile profile,
      SearchRuntime runtime,
      EngineLoader loader,
      boolean paced,
      @Nullable Background background) {
    if (model != null) {
      model.stop();
    }
    model = new DriveModel(profile, stored == null ? null : stored.ftl(), paced, background);
    return new DriveParts(profile, image, runtime, loader, System::nanoTime, model);
  }

  /** The state of a stored drive that is not open for writing, to build upon; null for an image. */
  public @Nullable Ftl copyOfFtl() throws IOException {
    return stored == null ? null : stored.copyOfFtl();
  }

  /** Flushes. Close the drive first. */
  @Override
  public void close() throws IOException {
    if (model != null) {
      model.stop();
    }
    if (stored != null) {
      stored.shutDown();
    } else {
      image.close();
    }
  }
}
