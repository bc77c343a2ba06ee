package io.registor.tools.bench;

import io.registor.host.DriveException;
import io.registor.host.internal.Session;
import io.registor.host.internal.SessionOptions;
import java.io.IOException;
import java.nio.file.Path;

/** {@code registor serve} in a process of its own, on a free port of loopback. */
record Daemon(Process process, int port) implements AutoCloseable {
  /** It serves a drive, or with {@code --files} a folder. */
  static Daemon start(Path launcher, String served) throws IOException {
    Process process =
        new ProcessBuilder(launcher.toString(), "serve", served, "--listen", "127.0.0.1:0")
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    String line = String.valueOf(process.inputReader().readLine());
    if (!line.startsWith("listening on ")) {
      throw new IOException("the daemon did not start: " + line);
    }
    return new Daemon(process, Integer.parseInt(line.substring(line.lastIndexOf(':') + 1)));
  }

  static String url(int port) {
    return "nvme-tcp://127.0.0.1:" + port;
  }

  Session connect() throws DriveException {
    return Session.open(
        SessionOptions.DEFAULT
            .withDrive(url(port))
            .withPlacement(SessionOptions.Placement.DRIVE_ONLY));
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
