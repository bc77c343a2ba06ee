package io.registor.device.tcp;

import io.registor.device.Drive;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves a drive over NVMe/TCP, as one subsystem with a controller for each host, and answers
 * discovery on the same port. Thread-safe.
 */
public final class Target implements AutoCloseable {
  private static final int MAX_CONTROLLER_ID = 0xffef;
  private static final long WATCH_MILLIS = 500;

  /** At most one line a second is logged, so that a flood of faults cannot fill a disk. */
  private static final long LOG_GAP_NANOS = 1_000_000_000L;

  final Drive drive;
  final Admission admission;
  final Semaphore sharedBuffers = new Semaphore(Limits.SHARED_BUFFER_BYTES);
  final BufferPool pool = new BufferPool();
  final LongAdder commands = new LongAdder();
  final LongAdder searchCommands = new LongAdder();
  final LongAdder sentBytes = new LongAdder();
  final LongAdder receivedBytes = new LongAdder();
  private final LongAdder droppedConnections = new LongAdder();
  private final ServerSocket listener;
  private final Consumer<String> log;
  private final AtomicLong loggedAt = new AtomicLong(System.nanoTime() - LOG_GAP_NANOS);

  // This object's lock guards these. No association is called with it held.
  private final Set<Link> links = new LinkedHashSet<>();
  private final Map<Integer, Association> associations = new HashMap<>();
  private int lastControllerId;

  private Target(Drive drive, Admission admission, ServerSocket listener, Consumer<String> log) {
    this.admission = admission;
    this.drive = drive;
    this.listener = listener;
    this.log = log;
  }

  /** Starts to listen. The {@code log} hears of connections that the target has ended. */
  public static Target start(Drive drive, InetSocketAddress address, Consumer<String> log)
      throws IOException {
    return start(drive, address, Admission.OPEN, log);
  }

  public static Target start(
      Drive drive, InetSocketAddress address, Admission admission, Consumer<String> log)
      throws IOException {
    ServerSocket listener = new ServerSocket();
    try {
      listener.setReuseAddress(true);
      listener.bind(address, Limits.CONNECTIONS);
    } catch (IOException e) {
      listener.close();
      throw e;
    }
    Target target = new Target(drive, admission, listener, log);
    Thread.ofPlatform().daemon().name("registor-listener").start(target::accept);
    Thread.ofPlatform().daemon().name("registor-watch").start(target::watch);
    return target;
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) listener.getLocalSocketAddress();
  }

  /** The subsystem's name. */
  public String nqn() {
    return Fabrics.UUID_NQN_PREFIX + drive.parts().media().id();
  }

  /** As {@link Health#figures}, for the link. */
  public synchronized Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("connections", links.size());
    figures.put("controllers", associations.size());
    figures.put("dropped_connections_total", droppedConnections.sum());
    figures.put("commands_total", commands.sum());
    figures.put("search_commands_total", searchCommands.sum());
    figures.put("sent_bytes_total", sentBytes.sum());
    figures.put("received_bytes_total", receivedBytes.sum());
    return figures;
  }

  /** Stops listening and ends every connection. The drive stays open. */
  @Override
  public void close() throws IOException {
    listener.close();
    synchronized (this) {
      links.forEach(Link::close);
      notifyAll();
    }
  }

  /** The first command of a connection. */
  void connect(Exchange exchange) throws StatusException {
    Command command = exchange.command;
    StatusException.require(
        command.opcode() == Command.FABRICS && Fabrics.type(command) == Fabrics.CONNECT,
        Status.SEQUENCE_ERROR);
    Fabrics.Connect connect = Fabrics.Connect.read(command, exchange.data);
    if (!connect.subsystem().equals(nqn()) && !connect.subsystem().equals(Fabrics.DISCOVERY_NQN)) {
      exchange.complete(Status.INVALID_CONNECT, Fabrics.Connect.SUBSYSTEM_FIELD);
    } else if (!admission.admits(connect)) {
      report("refused a host that is not on the list");
      exchange.complete(Status.HOST_NOT_ALLOWED, 0);
    } else if (connect.queueSize() < 2 || connect.queueSize() > Limits.QUEUE_SIZE) {
      exchange.complete(Status.INVALID_CONNECT, Fabrics.Connect.QUEUE_SIZE_FIELD);
    } else {
      Association association = associationFor(connect, exchange.link);
      if (association == null) {
        exchange.complete(Status.INVALID_CONNECT, Fabrics.Connect.CONTROLLER_FIELD);
      } else {
        association.connect(connect, exchange);
      }
    }
  }

  synchronized void forget(Link link) {
    links.remove(link);
  }

  synchronized void forget(Association association) {
    associations.remove(association.id);
  }

  void dropped(@Nullable SocketAddress host, String reason) {
    droppedConnections.increment();
    report("dropped " + String.valueOf(host).replaceFirst(".*/", "") + ": " + reason);
  }

  void report(String message) {
    long last = loggedAt.get();
    long now = System.nanoTime();
    if (now - last >= LOG_GAP_NANOS && loggedAt.compareAndSet(last, now)) {
      log.accept(message);
    }
  }

  /** A new one for an admin queue. Ids are not reused at once, so a late I/O queue finds none. */
  private synchronized @Nullable Association associationFor(Fabrics.Connect connect, Link link) {
    if (connect.queueId() != 0 || connect.controllerId() != Fabrics.Connect.ANY_CONTROLLER) {
      return connect.queueId() == 0 ? null : associations.get(connect.controllerId());
    }
    do {
      lastControllerId = lastControllerId % MAX_CONTROLLER_ID + 1;
    } while (associations.containsKey(lastControllerId));
    Association association = new Association(this, lastControllerId, connect, link);
    associations.put(lastControllerId, association);
    return association;
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept());
      } catch (IOException | OutOfMemoryError e) {
        if (!listener.isClosed()) {
          report("cannot take a connection: " + e.getMessage());
          pause();
        }
      }
    }
  }

  /** When all places are taken, the oldest connection of no admitted host gives way. */
  private void admit(Socket socket) throws IOException {
    Link link = new Link(this, socket);
    Link refused = null;
    synchronized (this) {
      if (links.size() >= Limits.CONNECTIONS || listener.isClosed()) {
        refused =
            links.stream()
                .filter(other -> other.givesWay() && !listener.isClosed())
                .findFirst()
                .orElse(link);
        links.remove(refused);
      }
      if (!link.equals(refused)) {
        link.start();
        links.add(link);
        notifyAll();
      }
    }
    if (refused != null) {
      refused.drop("there are " + Limits.CONNECTIONS + " connections");
    }
  }

  /** Keeps the time limits. It sleeps while there is no connection. */
  private void watch() {
    for (List<Link> watched = awaitLinks(); !listener.isClosed(); watched = awaitLinks()) {
      long now = System.nanoTime();
      for (Link link : watched) {
        String reason = link.overdue(now);
        if (reason != null) {
          link.drop(reason);
        }
      }
      currentAssociations().forEach(association -> association.checkKeepAlive(now));
      pause();
    }
  }

  private synchronized List<Association> currentAssociations() {
    return List.copyOf(associations.values());
  }

  private synchronized List<Link> awaitLinks() {
    while (links.isEmpty() && !listener.isClosed()) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only closing ends the watch.
      }
    }
    return List.copyOf(links);
  }

  private static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
  }
}
