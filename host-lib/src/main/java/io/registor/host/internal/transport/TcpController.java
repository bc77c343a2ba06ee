package io.registor.host.internal.transport;

import static io.registor.host.internal.transport.CommandQueue.NO_DATA;
import static java.util.Objects.requireNonNull;

import io.registor.host.internal.transport.CommandQueue.Reply;
import io.registor.protocol.auth.AuthenticationException;
import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.auth.Message;
import io.registor.protocol.auth.Responder;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.DiscoveryLog;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.ProfileLog;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One association with an NVMe/TCP target: an admin queue and one I/O queue. Making it takes six
 * round trips, since the connections are opened together and commands that need no answer from each
 * other go out together.
 */
final class TcpController {
  private static final int KEEP_ALIVE_MILLIS = 60_000;
  private static final int ADMIN_QUEUE_SIZE = 32;
  private static final int MAX_QUEUE_SIZE = 1024;
  private static final int DISCOVERY_BYTES = 16 * DiscoveryLog.ENTRY_BYTES;
  private static final int READY_POLLS = 200;
  private static final long READY_POLL_NANOS = 50_000_000;

  /** CC: disabled, with commands of 64 bytes and completions of 16. */
  private static final int CONFIGURED = 0x460000;

  private static final int NUMBER_OF_QUEUES = 0x07;
  private static final int MAXCMD = 514;
  private static final int IOCCSZ = 1792;

  final TcpConnection admin;
  final TcpConnection io;
  private final TcpConnection discovery;
  private final HostIdentity host;
  private String nqn;
  private @Nullable Identified identified;
  private ProfileLog profile = ProfileLog.NONE;
  private volatile boolean connected;

  /** {@code nqn} is empty if discovery is to find it. */
  TcpController(TcpAddress address, String nqn, HostIdentity host) {
    this.nqn = nqn;
    this.host = host;
    admin = new TcpConnection(address);
    io = new TcpConnection(address);
    discovery = new TcpConnection(address);
  }

  void connect() throws IOException {
    admin.start();
    io.start();
    if (nqn.isEmpty()) {
      discovery.start();
      nqn = discover();
    }
    int id = join(admin, nqn, 0, ADMIN_QUEUE_SIZE, Fabrics.Connect.ANY_CONTROLLER);
    admin.widen(ADMIN_QUEUE_SIZE - 1, 0);
    Reply capabilities = admin.submit(Fabrics.getProperty(Fabrics.CAPABILITIES), NO_DATA);
    byte[] identity = new byte[Identify.BYTES];
    byte[] namespaces = new byte[Identify.BYTES];
    enable(
        admin,
        () ->
            List.of(
                admin.submit(Command.identify(Command.IDENTIFY_CONTROLLER), identity),
                admin.submit(Command.identify(Command.IDENTIFY_NAMESPACE_LIST), namespaces),
                admin.submit(
                    Command.of(Command.SET_FEATURES).forNamespace(0).setDword(10, NUMBER_OF_QUEUES),
                    NO_DATA)));
    int namespaceId = LittleEndian.getInt(namespaces, 0);
    if (namespaceId == 0) {
      throw new IOException("it has no namespace");
    }
    byte[] namespace = new byte[Identify.BYTES];
    Reply sized =
        admin.submit(
            Command.identify(Command.IDENTIFY_NAMESPACE).forNamespace(namespaceId), namespace);
    byte[] log = new byte[ProfileLog.BYTES];
    Reply described =
        SearchLimits.read(identity) == null ? null : admin.submit(ProfileLog.command(), log);
    joinIo(id, (capabilities.await() & 0xffff) + 1, identity);
    sized.await();
    identified = Identified.of(namespaceId, identity, namespace);
    if (described != null) {
      described.await();
      profile = ProfileLog.decode(log);
    }
    connected = true;
  }

  String nqn() {
    return nqn;
  }

  Identified identified() {
    return requireNonNull(identified);
  }

  ProfileLog profile() {
    return profile;
  }

  boolean isConnected() {
    return connected;
  }

  /** Whether a command that takes no time has been kept waiting since the last call. */
  boolean isAdminSilent() {
    boolean silent = admin.isSilent();
    return (!connected && (discovery.isSilent() || io.isSilent())) || silent;
  }

  /** Resets the controller without waiting, so that the target keeps nothing for this host. */
  void sayGoodbye() {
    if (connected) {
      admin.submit(Fabrics.setProperty(Fabrics.CONFIGURATION, CONFIGURED), NO_DATA);
    }
  }

  void close(StatusException cause) {
    io.close(cause);
    admin.close(cause);
    discovery.close(cause);
  }

  private String discover() throws IOException {
    join(discovery, Fabrics.DISCOVERY_NQN, 0, ADMIN_QUEUE_SIZE, Fabrics.Connect.ANY_CONTROLLER);
    discovery.widen(ADMIN_QUEUE_SIZE - 1, 0);
    byte[] log = new byte[DISCOVERY_BYTES];
    enable(
        discovery,
        () ->
            List.of(
                discovery.submit(
                    Command.log(DiscoveryLog.ID, 0, log.length).forNamespace(0), log)));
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

  /** Most targets are ready at once. One that is not refuses the commands, and gets them again. */
  private static void enable(TcpConnection queue, Supplier<List<Reply>> commands)
      throws IOException {
    Reply enabled =
        queue.submit(
            Fabrics.setProperty(Fabrics.CONFIGURATION, CONFIGURED | Fabrics.ENABLED), NO_DATA);
    Reply status = queue.submit(Fabrics.getProperty(Fabrics.STATUS), NO_DATA);
    List<Reply> replies = commands.get();
    enabled.await();
    boolean early = false;
    for (Reply reply : replies) {
      try {
        reply.await();
      } catch (StatusException e) {
        early = true;
      }
    }
    for (int poll = 0; (status.await() & Fabrics.ENABLED) == 0; poll++) {
      if (poll == READY_POLLS) {
        throw new IOException("its controller does not get ready");
      }
      LockSupport.parkNanos(READY_POLL_NANOS);
      status = queue.submit(Fabrics.getProperty(Fabrics.STATUS), NO_DATA);
    }
    for (Reply reply : early ? commands.get() : replies) {
      reply.await();
    }
  }

  private void joinIo(int controllerId, int largestQueue, byte[] identity) throws IOException {
    int allowed = LittleEndian.getShort(identity, MAXCMD);
    int size =
        Math.clamp(
            Math.min(largestQueue, allowed == 0 ? MAX_QUEUE_SIZE : allowed), 2, MAX_QUEUE_SIZE);
    join(io, nqn, 1, size, controllerId);
    io.widen(
        size - 1,
        Math.clamp(
            16L * LittleEndian.getInt(identity, IOCCSZ) - Command.BYTES,
            0,
            Identify.MAX_TRANSFER_BYTES));
  }

  /** Returns the controller's id. */
  private int join(TcpConnection queue, String subsystem, int queueId, int size, int controllerId)
      throws IOException {
    queue.awaitOpen();
    int keepAlive =
        queueId == 0 && !subsystem.equals(Fabrics.DISCOVERY_NQN) ? KEEP_ALIVE_MILLIS : 0;
    Fabrics.Connect connect =
        new Fabrics.Connect(
            queueId, size, true, keepAlive, controllerId, subsystem, host.nqn(), host.id());
    int result = queue.submit(connect.command(), connect.data()).await();
    KeyFile keys = host.keys();
    if (result >>> 16 == 0) {
      if (keys != null && keys.isMutual() && keepAlive > 0) {
        throw new AuthenticationException("it does not offer to prove that it has the drive's key");
      }
    } else if ((result & ~0xffff) != Message.REQUIRED) {
      throw new IOException("it wants TLS, which is not supported");
    } else if (keys == null) {
      throw new AuthenticationException(
          "it wants authentication; add ?key-file=FILE to its address");
    } else {
      new Responder(
              keys, host.nqn(), subsystem, (command, data) -> queue.submit(command, data).await())
          .authenticate();
    }
    return result & 0xffff;
  }
}
