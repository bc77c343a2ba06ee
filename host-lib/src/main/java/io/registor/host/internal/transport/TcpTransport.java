package io.registor.host.internal.transport;

import io.registor.host.DriveException;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Any NVMe/TCP target, through one I/O queue that all searches share. A thread keeps the controller
 * alive, and drops a connection that has fallen silent.
 */
final class TcpTransport implements Transport {
  /** Counted in ticks of a second, not by the clock, since this process may be suspended. */
  private static final int KEEP_ALIVE_TICKS = 2;

  private static final int ADMIN_TIMEOUT_TICKS = 10;
  private static final int IO_TIMEOUT_TICKS = 120;

  /** Feeds may wait for fetches, so they must never fill the queue. */
  private static final int CROWDED_CALLS = 256;

  private static final int FEEDS_IN_A_CROWD = 8;

  private final TcpAddress address;
  private final TcpLink link;
  private final Thread watcher =
      Thread.ofPlatform().daemon().name("registor-keep-alive").unstarted(this::watch);

  private TcpTransport(TcpAddress address, HostIdentity host) {
    this.address = address;
    this.link = new TcpLink(address, host);
  }

  static Transport open(SessionOptions options) throws DriveException {
    TcpAddress address = TcpAddress.parse(options.drive());
    if (!options.profile().equals(SessionOptions.DEFAULT.profile())
        || !options.settings().isEmpty()
        || options.threads() != 0) {
      throw new IllegalArgumentException(
          "--profile, --set and --threads describe a drive: give them to serve, not to its clients");
    }
    TcpTransport transport = new TcpTransport(address, HostIdentity.of(address, options.folder()));
    transport.watcher.start();
    try {
      transport.link.connect();
      return transport;
    } catch (IOException e) {
      transport.close();
      throw new DriveException("cannot connect to " + address + ": " + TcpLink.describe(e), e);
    }
  }

  @Override
  public CommandQueue openIoQueue() {
    return new TcpQueue(link);
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public Identified identify() {
    return link.controller().identified();
  }

  @Override
  public int maxFeedsInFlight() {
    return link.controller().io.callsInFlight() < CROWDED_CALLS
        ? Integer.MAX_VALUE
        : FEEDS_IN_A_CROWD;
  }

  @Override
  public String profileName() {
    return link.controller().profile().name();
  }

  @Override
  public Map<String, Object> profileValues() {
    return link.controller().profile().values();
  }

  @Override
  public void close() {
    link.close();
    LockSupport.unpark(watcher);
  }

  private void watch() {
    int adminSilence = 0;
    int ioSilence = 0;
    for (long tick = 1; !link.isClosed(); tick++) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      TcpController controller = link.newest();
      adminSilence = controller.isAdminSilent() ? adminSilence + 1 : 0;
      ioSilence = controller.isConnected() && controller.io.isSilent() ? ioSilence + 1 : 0;
      if (adminSilence >= ADMIN_TIMEOUT_TICKS || ioSilence >= IO_TIMEOUT_TICKS) {
        controller.close(
            new StatusException(
                Status.LINK_LOST,
                address + " has not answered for " + Math.max(adminSilence, ioSilence) + " seconds",
                null));
      } else if (controller.isConnected()) {
        StatusException failure = controller.admin.failure();
        if (failure != null) {
          controller.close(failure);
        } else if (tick % KEEP_ALIVE_TICKS == 0 && adminSilence == 0) {
          controller.admin.submit(
              Command.of(Command.KEEP_ALIVE).forNamespace(0), CommandQueue.NO_DATA);
        }
      }
    }
  }
}
