package io.registor.host.internal.transport;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.media.AttachmentTable;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;

/**
 * A drive in this process, to which local files are attached. Data goes through its queues only.
 */
public final class EmbeddedTransport implements Transport {
  private final Profile profile;
  private final AttachmentTable attachments;
  private final Drive drive;

  /**
   * Starts a drive whose engine runs on {@code runtime}.
   *
   * @throws IllegalArgumentException with one line for the user, if the profile is wrong
   */
  public EmbeddedTransport(
      String profileName,
      Path folder,
      List<String> settings,
      SearchRuntime runtime,
      EngineLoader loader) {
    profile = Profile.of(profileName, folder, settings);
    attachments = new AttachmentTable(profile.get(Key.FLASH_PAGE_BYTES));
    drive = Drive.start(new DriveParts(profile, attachments, runtime, loader, System::nanoTime));
  }

  @Override
  public CommandQueue openAdminQueue() {
    return new EmbeddedQueue(drive.openAdminQueue());
  }

  @Override
  public CommandQueue openIoQueue() {
    return new EmbeddedQueue(drive.openIoQueue());
  }

  @Override
  public StoredFile locate(Path path, BasicFileAttributes attributes) throws IOException {
    long address = attachments.attach(path, attributes);
    long size = attributes.size();
    List<ByteRange> ranges = size == 0 ? List.of() : List.of(new ByteRange(address, size));
    return new StoredFile(ranges, () -> attachments.detach(address));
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
    attachments.close();
  }
}
