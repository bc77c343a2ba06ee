package io.registor.host.internal.transport;

import static io.registor.host.internal.transport.CommandQueue.NO_DATA;
import static java.util.Objects.requireNonNull;

import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.SessionOptions;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.DiscoveryLog;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.tcp.PduException;
import io.registor.protocol.vendor.ProfileLog;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Any NVMe/TCP target, through an admin queue and one I/O queue that all searches share. A thread
 * keeps the controller alive, and gives up on a target that has fallen silent.
 */
final class TcpTransport implements Transport {
  private static final int KEEP_ALIVE_MILLIS = 60_000;

  /** Counted in ticks of a second, not by the clock, since this process may be suspended. */
  private static final int KEEP_ALIVE_TICKS = 2;

  private static final int ADMIN_TIMEOUT_TICKS = 10;
  private static final int IO_TIMEOUT_TICKS = 120;

  private static final int ADMIN_QUEUE_SIZE = 32;
  private static final int MAX_QUEUE_SIZE = 1024;
  private static final int DISCOVERY_BYTES = 16 * DiscoveryLog.ENTRY_BYTES;
  private static final int READY_POLLS = 200;
  private static final long READY_POLL_NANOS = 50_000_000;

  /** CC: enabled, with commands of 64 bytes and completions of 16. */
  private static final int ENABLE = 0x460000 | Fabrics.ENABLED;

  private static final int NUMBER_OF_QUEUES = 0x07;
  private static final int MAXCMD = 514;
  private static final int IOCCSZ = 1792;

  private final TcpAddress address;
  private final UUID hostId = new UUID(new SplittableRandom().nextLong(), System.nanoTime());
  private final Thread watcher =
      Thread.ofPlatform().daemon().name("registor-keep-alive").unstarted(this::watch);
  private volatile @Nullable TcpConnection admin;
  private volatile @Nullable TcpConnection io;
  private volatile boolean connected;
  private volatile boolean closed;
  private ProfileLog profile = ProfileLog.NONE;
  private int namespaceId;

  private TcpTransport(TcpAddress address) {
    this.address = address;
  }

  static Transport open(SessionOptions options) throws DriveException {
    TcpAddress address = TcpAddress.parse(options.drive());
    if (!options.profile().equals(SessionOptions.DEFAULT.profile())
        || !options.settings().isEmpty()
        || options.threads() != 0) {
      throw new IllegalArgumentException(
          "--profile, --set and --threads describe a drive: give them to serve, not to its clients");
    }
    TcpTransport transport = new TcpTransport(address);
    transport.watcher.start();
    try {
      transport.connect(address.nqn().isEmpty() ? transport.discover() : address.nqn());
      return transport;
    } catch (IOException e) {
      transport.close();
      throw new DriveException("cannot connect to " + address + ": " + describe(e), e);
    }
  }

  @Override
  public CommandQueue openAdminQueue() {
    return new TcpQueue(requireNonNull(admin));
  }

  @Override
  public CommandQueue openIoQueue() {
    return new TcpQueue(requireNonNull(io));
  }

  @Override
  public int namespaceId() {
    return namespaceId;
  }

  @Override
  public String profileName() {
    return profile.name();
  }

  @Override
  public Map<String, Object> profileValues() {
    return profile.values();
  }

  /** The target ends the controller and its searches when the admin queue goes. */
  @Override
  public void close() {
    end(new StatusException(Status.ABORTED));
  }

  private void end(StatusException cause) {
    closed = true;
    LockSupport.unpark(watcher);
    Stream.of(io, admin).filter(Objects::nonNull).forEach(connection -> connection.close(cause));
  }

  private String discover() throws IOException {
    TcpConnection discovery = enable(Fabrics.DISCOVERY_NQN).connection;
    byte[] log = new byte[DISCOVERY_BYTES];
    discovery.submit(Command.log(DiscoveryLog.ID, 0, log.length).forNamespace(0), log).await();
    admin = null;
    discovery.close(new StatusException(Status.ABORTED));
    List<String> names = DiscoveryLog.subsystems(log);
    if (names.size() != 1) {
      throw new IOException(
          names.isEmpty()
              ? "it offers no subsystem"
              : "add /NQN to choose among " + String.join(", ", names));
    }
    return names.getFirst();
  }

  private record Controller(TcpConnection connection, int id, int queueSize) {}

  /** Commands on one queue start in order, so those that need no answer first go together. */
  private Controller enable(String nqn) throws IOException {
    TcpConnection connection = TcpConnection.open(address);
    admin = connection;
    int id = join(connection, nqn, 0, ADMIN_QUEUE_SIZE, Fabrics.Connect.ANY_CONTROLLER);
    connection.widen(ADMIN_QUEUE_SIZE - 1, 0);
    CommandQueue.Reply capabilities =
        connection.submit(Fabrics.getProperty(Fabrics.CAPABILITIES), NO_DATA);
    CommandQueue.Reply enabled =
        connection.submit(Fabrics.setProperty(Fabrics.CONFIGURATION, ENABLE), NO_DATA);
    for (int poll = 0;
        (connection.submit(Fabrics.getProperty(Fabrics.STATUS), NO_DATA).await() & Fabrics.ENABLED)
            == 0;
        poll++) {
      enabled.await();
      if (poll == READY_POLLS) {
        throw new IOException("its controller does not get ready");
      }
      LockSupport.parkNanos(READY_POLL_NANOS);
    }
    return new Controller(connection, id, (capabilities.await() & 0xffff) + 1);
  }

  private void connect(String nqn) throws IOException {
    Controller controller = enable(nqn);
    TcpConnection control = controller.connection;
    byte[] identity = new byte[Identify.BYTES];
    byte[] namespaces = new byte[Identify.BYTES];
    List<CommandQueue.Reply> replies =
        List.of(
            control.submit(Command.identify(Command.IDENTIFY_CONTROLLER), identity),
            control.submit(Command.identify(Command.IDENTIFY_NAMESPACE_LIST), namespaces),
            control.submit(
                Command.of(Command.SET_FEATURES).forNamespace(0).setDword(10, NUMBER_OF_QUEUES),
                NO_DATA));
    TcpConnection queue = TcpConnection.open(address);
    io = queue;
    for (CommandQueue.Reply reply : replies) {
      reply.await();
    }
    namespaceId = LittleEndian.getInt(namespaces, 0);
    if (namespaceId == 0) {
      throw new IOException("it has no namespace");
    }
    byte[] log = new byte[ProfileLog.BYTES];
    CommandQueue.Reply described =
        SearchLimits.read(identity) == null ? null : control.submit(ProfileLog.command(), log);
    int allowed = LittleEndian.getShort(identity, MAXCMD);
    int size =
        Math.clamp(
            Math.min(controller.queueSize, allowed == 0 ? MAX_QUEUE_SIZE : allowed),
            2,
            MAX_QUEUE_SIZE);
    join(queue, nqn, 1, size, controller.id);
    queue.widen(
        size - 1,
        Math.clamp(
            16L * LittleEndian.getInt(identity, IOCCSZ) - Command.BYTES,
            0,
            Identify.MAX_TRANSFER_BYTES));
    if (described != null) {
      described.await();
      profile = ProfileLog.decode(log);
    }
    connected = true;
  }

  /** Returns the controller's id. */
  private int join(TcpConnection connection, String nqn, int queueId, int size, int controllerId)
      throws IOException {
    int keepAlive = queueId == 0 && !nqn.equals(Fabrics.DISCOVERY_NQN) ? KEEP_ALIVE_MILLIS : 0;
    Fabrics.Connect connect =
        new Fabrics.Connect(
            queueId,
            size,
            true,
            keepAlive,
            controllerId,
            nqn,
            Fabrics.UUID_NQN_PREFIX + hostId,
            hostId);
    int result = connection.submit(connect.command(), connect.data()).await();
    if (result >>> 16 != 0) {
      throw new IOException("it wants authentication, which is not supported");
    }
    return result;
  }

  private void watch() {
    int adminSilence = 0;
    int ioSilence = 0;
    for (long tick = 1; !closed; tick++) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      TcpConnection control = admin;
      TcpConnection queue = io;
      adminSilence = control != null && control.isSilent() ? adminSilence + 1 : 0;
      ioSilence = queue != null && queue.isSilent() ? ioSilence + 1 : 0;
      if (adminSilence >= ADMIN_TIMEOUT_TICKS
          || ioSilence >= (connected ? IO_TIMEOUT_TICKS : ADMIN_TIMEOUT_TICKS)) {
        end(
            new StatusException(
                Status.LINK_LOST,
                address + " has not answered for " + Math.max(adminSilence, ioSilence) + " seconds",
                null));
      } else if (connected && control != null) {
        StatusException failure = control.failure();
        if (failure != null) {
          end(failure);
        } else if (tick % KEEP_ALIVE_TICKS == 0 && adminSilence == 0) {
          control.submit(Command.of(Command.KEEP_ALIVE).forNamespace(0), NO_DATA);
        }
      }
    }
  }

  private static String describe(IOException failure) {
    return switch (failure) {
      case UnknownHostException _ -> "unknown host";
      case SocketTimeoutException _ -> "no answer in time";
      case PduException _ -> "it does not speak NVMe/TCP";
      default -> Failures.reason(failure);
    };
  }
}
