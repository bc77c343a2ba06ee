package io.registor.device;

import io.registor.device.media.ImageFile;
import io.registor.device.profile.Profile;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a path holds: a raw image or block device, which is never written, or a stored drive. */
public final class Backing implements AutoCloseable {
  private final ImageFile image;

  private Backing(ImageFile image) {
    this.image = image;
  }

  /** A stored drive is changed only if it is opened {@code forWriting}. */
  public static Backing open(Path path, boolean forWriting) throws IOException {
    boolean stored = Files.isDirectory(path);
    return new Backing(ImageFile.open(stored ? path.resolve("image") : path, stored && forWriting));
  }

  /** The parts of a drive on this. With {@code paced}, completions wait for their modelled time. */
  public DriveParts parts(
      Profile profile, SearchRuntime runtime, EngineLoader loader, boolean paced) {
    return new DriveParts(profile, image, runtime, loader, System::nanoTime);
  }

  /** Flushes. Close the drive first. */
  @Override
  public void close() throws IOException {
    try (image) {
      image.flush();
    }
  }
}
