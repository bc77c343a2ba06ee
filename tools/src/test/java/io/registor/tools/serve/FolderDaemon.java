package io.registor.tools.serve;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.ServedFolder;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Admission;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;

/** {@code serve --files} in this process, behind a relay that can cut its connections. */
public final class FolderDaemon implements AutoCloseable {
  private final SearchRuntime runtime = new SearchRuntime(2, 64 << 20);
  private final CuttingRelay relay;
  private final ServedFolder folder;
  private final Profile profile;
  private final Admission admission;
  private volatile Target target;
  private Drive drive;

  public FolderDaemon(Path served, String... settings) throws IOException {
    this(served, Admission.OPEN, settings);
  }

  FolderDaemon(Path served, Admission admission, String... settings) throws IOException {
    this.admission = admission;
    profile = Profile.of("default", served, List.of(settings));
    folder = ServedFolder.open(served, profile.get(Key.FLASH_PAGE_BYTES));
    start();
    relay = new CuttingRelay(() -> target.address().getPort());
  }

  public String url() {
    return "nvme-tcp://127.0.0.1:" + relay.port();
  }

  /** From now on, cuts every connection each time that so many more bytes have passed. */
  void cutAfter(LongSupplier bytes) {
    relay.cutAfter(bytes);
  }

  public String nqn() {
    return target.nqn();
  }

  int cuts() {
    return relay.cuts();
  }

  int attachedFiles() {
    return folder.attachments().size();
  }

  void restart() throws IOException {
    target.close();
    drive.close();
    start();
  }

  @Override
  public void close() throws IOException {
    relay.close();
    target.close();
    drive.close();
    runtime.close();
    folder.attachments().close();
  }

  private void start() throws IOException {
    drive = Drive.start(DriveParts.of(folder, profile, runtime, BuiltInEngines.LOADER, false));
    target =
        Target.start(
            drive, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), admission, _ -> {});
  }
}
