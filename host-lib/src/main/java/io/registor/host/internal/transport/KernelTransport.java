package io.registor.host.internal.transport;

import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.SessionOptions;
import io.registor.layout.linux.NvmeDisk;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.vendor.ProfileLog;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A drive that Linux has connected and mounted. Files are local ones, which FIEMAP finds in it. */
public final class KernelTransport implements Transport {
  static final String NO_DRIVE = "Linux has no Registor drive connected";

  private static final String NAME = "kernel";
  private static final String MODEL = "Registor";

  private final @Nullable NvmeDisk disk;

  /** Why there is no disk, if there is none. */
  private final String absence;

  private final ProfileLog profile;

  private KernelTransport(@Nullable NvmeDisk disk, String absence, ProfileLog profile) {
    this.disk = disk;
    this.absence = absence;
    this.profile = profile;
  }

  /** Whether {@code --drive} says {@code kernel}, or {@code kernel:} and a disk. */
  public static boolean isNamedBy(String where) {
    return where.equals(NAME) || where.startsWith(NAME + ":");
  }

  static Transport open(SessionOptions options) throws DriveException {
    if (!options.profile().equals(SessionOptions.DEFAULT.profile())
        || !options.settings().isEmpty()) {
      throw new IllegalArgumentException(
          "--profile and --set describe a drive: give them to serve");
    }
    String name = chooseDisk(options.drive());
    if (name == null) {
      return new KernelTransport(null, NO_DRIVE, ProfileLog.NONE);
    }
    NvmeDisk disk = null;
    try {
      disk = new NvmeDisk(name);
      return new KernelTransport(disk, "", identify(new KernelQueue(disk, true)));
    } catch (IOException e) {
      if (disk != null) {
        disk.close();
      }
      return new KernelTransport(null, "/dev/" + name + ": " + Failures.reason(e), ProfileLog.NONE);
    }
  }

  @Override
  public boolean hasDrive() {
    return disk != null;
  }

  @Override
  public Identified identify() throws IOException {
    return Identified.ask(new KernelQueue(disk, true), Command.NAMESPACE);
  }

  @Override
  public CommandQueue openIoQueue() {
    return new KernelQueue(disk, false);
  }

  /** A second feed could wait for the first one's results, on the thread that must fetch them. */
  @Override
  public int maxFeedsInFlight() {
    return 1;
  }

  @Override
  public boolean locatesLocalFiles() {
    return true;
  }

  @Override
  public StoredFile locate(Path path, BasicFileAttributes attributes) throws IOException {
    if (disk == null) {
      throw new NotInDriveException(absence);
    }
    return KernelFile.locate(path, disk.name());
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
    if (disk != null) {
      disk.close();
    }
  }

  private static @Nullable String chooseDisk(String where) throws DriveException {
    List<String> names;
    try {
      names = NvmeDisk.withModel(MODEL);
    } catch (IOException e) {
      throw new DriveException("/sys/block: " + Failures.reason(e), e);
    }
    if (!where.equals(NAME)) {
      String name = where.substring(NAME.length() + 1).replaceFirst("^/dev/", "");
      if (!names.contains(name)) {
        throw new DriveException(where + ": Linux has no such Registor drive connected");
      }
      return name;
    }
    if (names.size() > 1) {
      throw new DriveException(
          "several Registor drives are connected: say kernel:" + String.join(" or kernel:", names));
    }
    return names.isEmpty() ? null : names.getFirst();
  }

  /** Any drive can have our model's name, so only Identify's signature lets more follow. */
  private static ProfileLog identify(CommandQueue admin) throws IOException {
    byte[] controller = new byte[Identify.BYTES];
    admin.submit(Command.identify(Command.IDENTIFY_CONTROLLER), controller).await();
    if (SearchLimits.read(controller) == null) {
      throw new IOException("Identify does not show a Registor drive of this version");
    }
    byte[] page = new byte[ProfileLog.BYTES];
    admin.submit(ProfileLog.command(), page).await();
    return ProfileLog.decode(page);
  }
}
