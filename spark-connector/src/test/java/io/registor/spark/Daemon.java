package io.registor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.ServedFolder;
import io.registor.device.profile.Key;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Admission;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.internal.KeyFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** A daemon that serves a folder on loopback, in a process of its own so that it can be killed. */
final class Daemon implements AutoCloseable {
  static final String FRIEND = "nqn.2026-01.test:friend";

  private final Path folder;
  private final String keyFile;
  private Process process;
  private int port;

  Daemon(Path folder) throws IOException {
    this(folder, "");
  }

  /** With a key file it admits only {@link #FRIEND}, and only with that key. */
  Daemon(Path folder, String keyFile) throws IOException {
    this.folder = folder;
    this.keyFile = keyFile;
    start();
  }

  /** Serves a folder on a port until standard input ends. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Profile profile = Profile.of("default", folder, List.of());
    ServedFolder files = ServedFolder.open(folder, profile.get(Key.FLASH_PAGE_BYTES));
    Drive drive =
        Drive.start(
            DriveParts.of(
                files, profile, new SearchRuntime(1, 32 << 20), BuiltInEngines.LOADER, false));
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1]));
    Admission admission =
        arguments[2].isEmpty()
            ? Admission.OPEN
            : new Admission(KeyFiles.read(folder, arguments[2]), Set.of(FRIEND));
    System.out.println(Target.start(drive, address, admission, _ -> {}).address().getPort());
    System.in.transferTo(OutputStream.nullOutputStream());
  }

  /** Starts it, on the port that it had before. */
  synchronized void start() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Daemon.class.getName(),
                folder.toString(),
                Integer.toString(port),
                keyFile)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    port = Integer.parseInt(process.inputReader(UTF_8).readLine());
  }

  synchronized String url() {
    return "nvme-tcp://127.0.0.1:" + port;
  }

  /** Kills it without warning. */
  @Override
  public synchronized void close() {
    process.destroyForcibly().onExit().join();
  }
}
