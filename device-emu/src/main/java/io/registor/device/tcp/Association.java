package io.registor.device.tcp;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.Port;
import io.registor.protocol.auth.Challenger;
import io.registor.protocol.auth.Message;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A host and its controller: the admin queue, the I/O queues, the properties and the searches. It
 * lasts as long as the admin queue's connection, whose thread runs the admin commands.
 */
final class Association {
  /** CAP: queue size less one, contiguous queues, 7.5 s to get ready, and the NVM command set. */
  private static final long CAPABILITIES = (Limits.QUEUE_SIZE - 1) | 1 << 16 | 15 << 24 | 1L << 37;

  // CSTS.CFS and CSTS.SHST.
  private static final int FATAL = 2;
  private static final int SHUTTING_DOWN = 1 << 2;
  private static final int SHUT_DOWN = 2 << 2;

  final int id;
  final boolean discovery;
  private final Target target;
  private final Fabrics.Connect opening;
  private final Link adminLink;
  private final Map<Integer, Link> ioLinks = new HashMap<>();
  private volatile AdminCommands commands;
  private volatile long heardAt = System.nanoTime();
  private volatile int status;
  private int configuration;

  /** While it is enabled. */
  private volatile @Nullable Port port;

  Association(Target target, int id, Fabrics.Connect opening, Link adminLink) {
    this.target = target;
    this.id = id;
    this.opening = opening;
    this.adminLink = adminLink;
    this.discovery = opening.subsystem().equals(Fabrics.DISCOVERY_NQN);
    this.commands = newCommands();
  }

  synchronized void connect(Fabrics.Connect connect, Exchange exchange) throws StatusException {
    int queueId = connect.queueId();
    int faultyField = 0;
    if (!connect.host().equals(opening.host()) || !connect.hostId().equals(opening.hostId())) {
      faultyField = Fabrics.Connect.HOST_FIELD;
    } else if (!connect.subsystem().equals(opening.subsystem())) {
      faultyField = Fabrics.Connect.SUBSYSTEM_FIELD;
    } else if (queueId > (discovery ? 0 : Limits.IO_QUEUES)) {
      faultyField = Fabrics.Connect.QUEUE_ID_FIELD;
    }
    if (faultyField != 0) {
      exchange.complete(Status.INVALID_CONNECT, faultyField);
      return;
    }
    if (queueId != 0) {
      require(port != null && !ioLinks.containsKey(queueId), Status.SEQUENCE_ERROR);
      ioLinks.put(queueId, exchange.link);
    }
    Challenger challenger = target.admission.challengerFor(connect);
    exchange.link.join(this, connect, challenger);
    exchange.succeed(challenger == null ? id : id | Message.REQUIRED);
  }

  void admin(Exchange exchange) throws StatusException {
    heardAt = System.nanoTime();
    if (exchange.command.opcode() == Command.FABRICS) {
      exchange.succeed(property(exchange.command));
    } else {
      require(port != null, Status.SEQUENCE_ERROR);
      commands.execute(exchange);
    }
  }

  void io(Exchange exchange) throws StatusException {
    heardAt = System.nanoTime();
    Port open = port;
    if (open == null) {
      throw new StatusException(Status.SEQUENCE_ERROR);
    }
    Command command = exchange.command;
    boolean writes = command.opcode() == Command.WRITE || command.opcode() == Command.WRITE_ZEROES;
    target.searchCommands.add(command.opcode() >= Command.FIRST_VENDOR_OPCODE ? 1 : 0);
    open.submit(
        writes && !commands.features.cachesWrites() ? command.asDurable() : command,
        exchange.data,
        (outcome, result, fault) -> {
          if (fault != null) {
            target.report("a command failed: " + fault);
          }
          exchange.complete(outcome, Integer.toUnsignedLong(result));
        });
  }

  /** Any command counts as a sign of life. */
  void checkKeepAlive(long now) {
    long allowed = TimeUnit.MILLISECONDS.toNanos(commands.features.keepAliveMillis());
    if (allowed > 0 && now - heardAt > allowed + Limits.KEEP_ALIVE_GRACE_NANOS) {
      adminLink.drop("its keep-alive timer ran out");
    }
  }

  void lost(Link link) {
    if (link.equals(adminLink)) {
      disable(true);
      target.forget(this);
    } else {
      synchronized (this) {
        ioLinks.values().remove(link);
      }
    }
  }

  private long property(Command command) throws StatusException {
    int type = Fabrics.type(command);
    int property = Fabrics.property(command);
    require(type != Fabrics.CONNECT, Status.SEQUENCE_ERROR);
    require(type == Fabrics.PROPERTY_GET || type == Fabrics.PROPERTY_SET, Status.INVALID_OPCODE);
    require(Fabrics.isWide(command) == (property == Fabrics.CAPABILITIES), Status.INVALID_FIELD);
    if (type == Fabrics.PROPERTY_SET) {
      require(property == Fabrics.CONFIGURATION, Status.INVALID_FIELD);
      configure(Fabrics.value(command));
      return 0;
    }
    return switch (property) {
      case Fabrics.CAPABILITIES -> CAPABILITIES;
      case Fabrics.VERSION -> Identify.VERSION_1_4;
      case Fabrics.CONFIGURATION -> Integer.toUnsignedLong(configuration);
      case Fabrics.STATUS -> status;
      default -> throw new StatusException(Status.INVALID_FIELD);
    };
  }

  private void configure(int value) {
    int raised = value & ~configuration;
    int lowered = configuration & ~value;
    configuration = value;
    if ((lowered & Fabrics.ENABLED) != 0) {
      disable(false);
      commands = newCommands();
    } else if ((raised & Fabrics.ENABLED) != 0) {
      port = target.drive.openPort();
      status = Fabrics.ENABLED;
    }
    if ((raised & Fabrics.SHUTDOWN_MASK) != 0) {
      shutDown();
    }
  }

  private void shutDown() {
    int ready = status & Fabrics.ENABLED;
    Port open = port;
    status = ready | (open == null || discovery ? SHUT_DOWN : SHUTTING_DOWN);
    if (open != null && !discovery) {
      open.submit(
          Command.of(Command.FLUSH),
          new byte[0],
          (outcome, _, _) -> status = ready | SHUT_DOWN | (outcome == Status.SUCCESS ? 0 : FATAL));
    }
  }

  /** The I/O queues end. So do the searches, though those of a lost host may be kept for it. */
  private synchronized void disable(boolean lost) {
    ioLinks.values().forEach(Link::close);
    ioLinks.clear();
    Port open = port;
    port = null;
    status = 0;
    if (open != null && lost) {
      open.lose();
    } else if (open != null) {
      open.close();
    }
  }

  private AdminCommands newCommands() {
    return new AdminCommands(
        new ControllerData(target, id, discovery, adminLink.localAddress()),
        new Features(opening.keepAliveMillis()));
  }
}
