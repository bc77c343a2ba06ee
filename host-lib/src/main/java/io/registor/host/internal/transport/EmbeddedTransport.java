package io.registor.host.internal.transport;

import static java.util.Objects.requireNonNull;

import io.registor.device.Backing;
import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.FileView;
import io.registor.device.folder.ServedFolder;
import io.registor.device.media.AttachmentTable;
import io.registor.device.model.Background;
import io.registor.device.model.DriveModel;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.device.trace.TraceLoad;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A drive in this process: one to which local files are attached, or one on an image or a stored
 * drive. Data goes through its queues only.
 */
final class EmbeddedTransport implements Transport {
  private final Profile profile;
  private final Drive drive;
  private final @Nullable AttachmentTable attachments;
  private final @Nullable Backing backing;

  private EmbeddedTransport(
      DriveParts parts, @Nullable AttachmentTable attachments, @Nullable Backing backing) {
    this.profile = parts.profile();
    this.drive = Drive.start(parts);
    this.attachments = attachments;
    this.backing = backing;
  }

  static Transport open(SessionOptions options, SearchRuntime runtime, EngineLoader loader)
      throws DriveException {
    Profile profile =
        Profile.of(options.profile(), options.folder(), options.settings(), options.plugins());
    if (options.drive().isEmpty()) {
      AttachmentTable attachments = new AttachmentTable(profile.get(Key.FLASH_PAGE_BYTES));
      DriveModel model = new DriveModel(profile, null, false, background(options, profile, null));
      return new EmbeddedTransport(
          new DriveParts(
              profile,
              attachments,
              runtime,
              loader,
              System::nanoTime,
              model,
              new LocalViews(attachments)),
          attachments,
          null);
    }
    Backing backing;
    try {
      backing = Backing.open(options.folder().resolve(options.drive()), false);
    } catch (IOException e) {
      throw new DriveException(options.drive() + ": " + Failures.reason(e), e);
    }
    try {
      return new EmbeddedTransport(
          backing.parts(profile, runtime, loader, false, background(options, profile, backing)),
          null,
          backing);
    } catch (DriveException e) {
      release(backing);
      throw e;
    }
  }

  private static @Nullable Background background(
      SessionOptions options, Profile profile, @Nullable Backing backing) throws DriveException {
    if (options.background().isEmpty()) {
      return null;
    }
    try {
      return TraceLoad.checked(
          options.folder().resolve(options.background()),
          profile,
          () -> backing == null ? null : backing.copyOfFtl());
    } catch (IOException e) {
      throw new DriveException(options.background() + ": " + Failures.reason(e), e);
    }
  }

  @Override
  public Identified identify() throws IOException {
    return Identified.ask(new EmbeddedQueue(drive.openAdminQueue()), Command.NAMESPACE);
  }

  @Override
  public CommandQueue openIoQueue() {
    return new EmbeddedQueue(drive.openIoQueue());
  }

  @Override
  public boolean locatesLocalFiles() {
    return attachments != null;
  }

  @Override
  public StoredFile locate(Path path, BasicFileAttributes attributes) throws IOException {
    AttachmentTable table = requireNonNull(attachments);
    long address = table.attach(path, attributes);
    long size = attributes.size();
    List<ByteRange> ranges = size == 0 ? List.of() : List.of(new ByteRange(address, size));
    return new StoredFile(ranges, () -> table.detach(address));
  }

  @Override
  public String profileName() {
    return profile.name();
  }

  @Override
  public Map<String, Object> profileValues() {
    return profile.values();
  }

  @Override
  public void close() {
    drive.close();
    if (attachments != null) {
      attachments.close();
    }
    if (backing != null) {
      release(backing);
    }
  }

  private static void release(Backing backing) {
    try {
      backing.close();
    } catch (IOException ignored) {
      // It was only read.
    }
  }

  /**
   * Local files are followed as those of a served folder are, with the whole file system for one.
   */
  private record LocalViews(AttachmentTable attachments) implements Supplier<FileView> {
    @Override
    public FileView get() {
      try {
        return new ServedFolder(Path.of("/"), attachments).newView();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
