package io.registor.device;

import io.registor.device.folder.FileView;
import io.registor.device.folder.ServedFolder;
import io.registor.device.media.Media;
import io.registor.device.model.DriveModel;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.vendor.SearchLimits;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a drive is built from. The drive closes none of it.
 *
 * @param nanoClock tells how long a search has been idle, and has no effect on modelled time
 * @param model that of the same profile, for this drive alone
 * @param views makes views of the folder whose files the media attaches, if there is one
 */
public record DriveParts(
    Profile profile,
    Media media,
    SearchRuntime runtime,
    EngineLoader loader,
    LongSupplier nanoClock,
    DriveModel model,
    @Nullable Supplier<FileView> views) {

  public DriveParts(
      Profile profile,
      Media media,
      SearchRuntime runtime,
      EngineLoader loader,
      LongSupplier nanoClock,
      DriveModel model) {
    this(profile, media, runtime, loader, nanoClock, model, null);
  }

  /** The drive of a folder. */
  public static DriveParts of(
      ServedFolder folder,
      Profile profile,
      SearchRuntime runtime,
      EngineLoader loader,
      boolean paced) {
    return new DriveParts(
        profile,
        folder.attachments(),
        runtime,
        loader,
        System::nanoTime,
        new DriveModel(profile, null, paced, null),
        folder::newView);
  }

  /** Across a network more feeds are in flight, since each takes a round trip. */
  public SearchLimits limits(boolean remote) {
    return remote
        ? profile.limits().remote(profile.get(Key.FEED_REMOTE_IN_FLIGHT), views != null)
        : profile.limits();
  }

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
