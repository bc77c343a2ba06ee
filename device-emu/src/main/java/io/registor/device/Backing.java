package io.registor.device;

import io.registor.device.media.ImageFile;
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

  private Backing(ImageFile image, @Nullable StoredDrive stored) {
    this.image = image;
    this.stored = stored;
  }

  /** A stored drive is changed only if it is opened {@code forWriting}. */
  public static Backing open(Path path, boolean forWriting) throws IOException {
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
    return new DriveParts(profile, image, runtime, loader, System::nanoTime);
  }

  /** Flushes. Close the drive first. */
  @Override
  public void close() throws IOException {
    if (stored != null) {
      stored.close();
    } else {
      image.close();
    }
  }
}
