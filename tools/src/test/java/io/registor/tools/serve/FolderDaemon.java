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
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** {@code serve --files} in this process, behind a relay that can cut its connections. */
public final class FolderDaemon implements AutoCloseable {
  private final SearchRuntime runtime = new SearchRuntime(2, 64 << 20);
  private final ServerSocket relay = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final AtomicLong bytesToCut = new AtomicLong(Long.MAX_VALUE);
  private final AtomicInteger cuts = new AtomicInteger();
  private final ServedFolder folder;
  private final Profile profile;
  private final Admission admission;
  private volatile LongSupplier gaps = () -> Long.MAX_VALUE;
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
    inBackground(
        () -> {
          while (true) {
            Socket host = relay.accept();
            try {
              Socket daemon =
                  new Socket(InetAddress.getLoopbackAddress(), target.address().getPort());
              sockets.addAll(List.of(host, daemon));
              inBackground(() -> pass(host, daemon));
              inBackground(() -> pass(daemon, host));
            } catch (IOException restarting) {
              host.close();
            }
          }
        });
  }

  public String url() {
    return "nvme-tcp://127.0.0.1:" + relay.getLocalPort();
  }

  /** From now on, cuts every connection each time that so many more bytes have passed. */
  void cutAfter(LongSupplier bytes) {
    gaps = bytes;
    bytesToCut.set(bytes.getAsLong());
  }

  public String nqn() {
    return target.nqn();
  }

  int cuts() {
    return cuts.get();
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

  private Void pass(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
        long allowed = bytesToCut.getAndAdd(-length);
        to.getOutputStream().write(bytes, 0, Math.clamp(allowed, 0, length));
        if (allowed >= 0 && allowed < length) {
          cuts.incrementAndGet();
          for (Socket socket : List.copyOf(sockets)) {
            socket.close();
          }
          bytesToCut.set(gaps.getAsLong());
        }
        if (allowed < length) {
          break;
        }
      }
      return null;
    } finally {
      sockets.remove(from);
    }
  }

  private static void inBackground(Callable<?> work) {
    Thread.ofPlatform().daemon().start(new FutureTask<>(work));
  }
}
