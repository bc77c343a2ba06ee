package io.registor.device;

import io.registor.device.media.Media;
import io.registor.device.model.DriveModel;
import io.registor.device.profile.Profile;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import java.util.function.LongSupplier;

/**
 * What a drive is built from. The drive closes none of it.
 *
 * @param nanoClock tells how long a search has been idle, and has no effect on modelled time
 * @param model that of the same profile, for this drive alone
 */
public record DriveParts(
    Profile profile,
    Media media,
    SearchRuntime runtime,
    EngineLoader loader,
    LongSupplier nanoClock,
    DriveModel model) {
  /** Unpaced, and without a flash translation layer. */
  public DriveParts(
      Profile profile,
      Media media,
      SearchRuntime runtime,
      EngineLoader loader,
      LongSupplier nanoClock) {
    this(profile, media, runtime, loader, nanoClock, new DriveModel(profile));
  }
}
