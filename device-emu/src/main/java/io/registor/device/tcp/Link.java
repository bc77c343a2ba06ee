package io.registor.device.tcp;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.auth.Challenger;
import io.registor.protocol.auth.Message;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.tcp.Pdu;
import io.registor.protocol.tcp.PduException;
import io.registor.protocol.tcp.PduException.Fault;
import io.registor.protocol.tcp.PduReader;
import io.registor.protocol.tcp.PduType;
import io.registor.protocol.tcp.PduWriter;
import io.registor.protocol.vendor.SearchOpcode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection, which carries one queue. A thread reads and starts commands, and another
 * writes. The reader waits while the host has too much unanswered, so memory is bounded.
 */
final class Link {
  private static final int MAX_ALIGNMENT_BYTES = 128;
  private static final int NO_HEAD = 0xffff;
  private static final int LINGER_MILLIS = 1000;

  private final Target target;
  private final Socket socket;
  private final PduReader in;
  private final Outbox outbox;

  /** Data that the host has sent unasked or is to get; and data that it is asked for. */
  private final Budget buffers;

  private final Budget askedBuffers;
  private final Transfers transfers;
  private final Semaphore places = new Semaphore(2 * Limits.QUEUE_SIZE);
  private final long openedAt = System.nanoTime();

  /** When the reader began to wait for the rest of a PDU, or 0. */
  private volatile long midPduSince;

  private volatile @Nullable Association association;
  private volatile Fabrics.@Nullable Connect queue;
  private volatile @Nullable Challenger challenger;
  private volatile long commandCount;

  Link(Target target, Socket socket) throws IOException {
    this.target = target;
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    this.in = new PduReader(socket.getInputStream());
    this.outbox = new Outbox(new PduWriter(socket.getOutputStream()));
    this.buffers = new Budget(target.sharedBuffers);
    this.askedBuffers = new Budget(target.sharedBuffers);
    this.transfers = new Transfers(outbox, askedBuffers);
  }

  void start() {
    Thread.ofPlatform().daemon().name("registor-link").start(this::run);
  }

  /** Makes it the queue that Connect asked for. */
  void join(Association controller, Fabrics.Connect connect, @Nullable Challenger check) {
    challenger = check;
    queue = connect;
    association = controller;
  }

  /**
   * Until its host has authenticated, it has no more time or claim to a place than any stranger.
   */
  private boolean isConnected() {
    if (association == null) {
      return false;
    }
    Challenger check = challenger;
    return check == null || check.hasPassed();
  }

  /** Discovery asks for no key, so its connections must not be able to keep a host out. */
  boolean givesWay() {
    Association controller = association;
    return controller == null || controller.discovery || !isConnected();
  }

  InetSocketAddress localAddress() {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  /** Why it should be closed by now, if it should. */
  @Nullable String overdue(long now) {
    if (!isConnected() && now - openedAt > Limits.CONNECT_NANOS) {
      return "it did not connect in time";
    }
    boolean stalled =
        LongStream.of(outbox.busySince(), midPduSince, transfers.owedSince())
            .anyMatch(since -> since != 0 && now - since > Limits.STALL_NANOS);
    return stalled ? "it stalled" : null;
  }

  void drop(String reason) {
    target.dropped(socket.getRemoteSocketAddress(), reason);
    close();
  }

  /** From any thread. Its own threads then end, and tidy up. */
  void close() {
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is closed all the same.
    }
    outbox.finish();
    buffers.close();
    askedBuffers.close();
    places.release(Limits.QUEUE_SIZE);
  }

  void respond(Exchange exchange, Status status, long result) {
    Fabrics.Connect own = queue;
    Completion completion = new Completion();
    completion.set(own == null ? 0 : own.queueId(), exchange.command.id(), status, (int) result);
    completion.setUpperResult((int) (result >>> Integer.SIZE));
    boolean sendsData =
        status == Status.SUCCESS && exchange.command.movesDataToHost() && exchange.data.length > 0;
    byte[] data = sendsData ? exchange.data : new byte[0];
    int countedBytes = exchange.data.length;
    // What came from the host is not kept while the response waits for it.
    exchange.data = data;
    outbox.add(
        out -> {
          if (sendsData) {
            out.write(
                Pdu.transfer(PduType.TARGET_DATA, exchange.command.id(), 0, 0, data.length, true),
                data,
                0,
                data.length);
            target.pool.giveBack(data);
          }
          completion.setHead(
              own == null
                  ? 0
                  : own.flowControl() ? (int) (commandCount % own.queueSize()) : NO_HEAD);
          out.write(Pdu.of(completion));
          target.sentBytes.add(data.length);
          release(exchange, countedBytes);
        });
  }

  private void release(Exchange exchange, int countedBytes) {
    if (exchange.budget != null) {
      exchange.budget.giveBack(countedBytes);
      transfers.askForMore();
    }
    places.release();
  }

  private void run() {
    Thread writer = null;
    try {
      writer = Thread.ofPlatform().daemon().name("registor-link-out").start(this::write);
      read();
    } catch (PduException e) {
      target.dropped(socket.getRemoteSocketAddress(), "it sent " + e.getMessage());
      terminate(e, requireNonNull(writer));
    } catch (IOException ignored) {
      // The host has gone.
    } catch (RuntimeException | OutOfMemoryError e) {
      drop("internal error: " + e);
    } finally {
      close();
      Association controller = association;
      if (controller != null) {
        controller.lost(this);
      }
      target.forget(this);
    }
  }

  private void write() {
    try {
      outbox.run();
      socket.shutdownOutput();
    } catch (IOException | InterruptedException e) {
      close();
    } catch (RuntimeException | OutOfMemoryError e) {
      drop("internal error: " + e);
    }
  }

  /** Closing with input unread would reset the connection, and the host might never see why. */
  private void terminate(PduException fault, Thread writer) {
    outbox.add(
        out ->
            out.write(
                fault.termination(PduType.TARGET_TERMINATION),
                fault.header(),
                0,
                fault.header().length));
    outbox.finish();
    try {
      midPduSince = System.nanoTime();
      writer.join(LINGER_MILLIS);
      socket.setSoTimeout(LINGER_MILLIS);
      socket.getInputStream().skipNBytes(Limits.BUFFER_BYTES);
    } catch (IOException | InterruptedException ignored) {
      // It has had its chance.
    }
  }

  private void read() throws IOException {
    initialise(in.next());
    for (Pdu pdu = in.next(); pdu.type() != PduType.HOST_TERMINATION; pdu = in.next()) {
      pdu.require(
          pdu.type() == PduType.COMMAND || pdu.type() == PduType.HOST_DATA,
          Fault.OUT_OF_SEQUENCE,
          0);
      Exchange exchange = pdu.type() == PduType.COMMAND ? capsule(pdu) : hostData(pdu);
      if (exchange != null) {
        execute(exchange);
      }
    }
  }

  private void initialise(Pdu request) throws PduException {
    request.require(request.type() == PduType.INIT_REQUEST, Fault.OUT_OF_SEQUENCE, 0);
    request.require(in.dataBytes() == 0, Fault.INVALID_FIELD, Pdu.LENGTH);
    request.require(request.version() == 0, Fault.UNSUPPORTED, Pdu.VERSION);
    request.require(
        request.alignmentBytes() <= MAX_ALIGNMENT_BYTES, Fault.INVALID_FIELD, Pdu.ALIGNMENT);
    in.expectDigests(request.digests());
    outbox.add(
        out -> {
          out.write(
              Pdu.initialisation(
                  PduType.INIT_RESPONSE, request.digests(), Identify.MAX_TRANSFER_BYTES));
          out.agree(request.digests(), request.alignmentBytes());
        });
  }

  private @Nullable Exchange hostData(Pdu pdu) throws IOException {
    midPduSince = System.nanoTime();
    Exchange whole = transfers.receive(pdu, in);
    midPduSince = 0;
    return whole;
  }

  /** Returns the command if it can run now. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread counts.
  private @Nullable Exchange capsule(Pdu pdu) throws IOException {
    pdu.require(in.dataBytes() <= Limits.CAPSULE_DATA_BYTES, Fault.TOO_MUCH_DATA, 0);
    places.acquireUninterruptibly();
    commandCount++;
    Exchange exchange = new Exchange(this, pdu.command());
    Command command = exchange.command;
    boolean sound = in.dataBytes() == 0 || readCapsuleData(exchange);
    Status status =
        sound ? checkDescriptor(command, exchange.data.length) : Status.DAMAGED_IN_TRANSIT;
    if (status != Status.SUCCESS) {
      exchange.complete(status, 0);
      return null;
    }
    if (command.dataBytes() > exchange.data.length && !command.movesDataToHost()) {
      transfers.add(exchange);
      return null;
    }
    if (command.movesDataToHost()) {
      buffers.take(command.dataBytes());
      exchange.budget = buffers;
      exchange.data = target.pool.take(command.dataBytes());
    }
    return exchange;
  }

  /** A feed may wait for later commands, so it must not be able to make the reader wait. */
  private boolean readCapsuleData(Exchange exchange) throws IOException {
    if (exchange.command.opcode() != SearchOpcode.FEED.code()) {
      buffers.take(in.dataBytes());
      exchange.budget = buffers;
    }
    exchange.data = new byte[in.dataBytes()];
    midPduSince = System.nanoTime();
    boolean sound = in.readData(exchange.data, 0);
    midPduSince = 0;
    return sound;
  }

  private static Status checkDescriptor(Command command, int capsuleBytes) {
    int length = command.dataBytes();
    if (length < 0 || length > Identify.MAX_TRANSFER_BYTES) {
      return Status.INVALID_FIELD;
    }
    if (length == 0 && capsuleBytes == 0) {
      return Status.SUCCESS;
    }
    boolean inCapsule = command.hasDataInCapsule() && !command.movesDataToHost();
    if (!inCapsule && !command.hasDataApart()) {
      return Status.INVALID_DESCRIPTOR;
    }
    return command.movesData() && capsuleBytes == (inCapsule ? length : 0)
        ? Status.SUCCESS
        : Status.INVALID_DATA_LENGTH;
  }

  private void execute(Exchange exchange) {
    Association controller = association;
    Fabrics.Connect own = queue;
    target.commands.increment();
    target.receivedBytes.add(exchange.command.movesDataToHost() ? 0 : exchange.data.length);
    try {
      if (controller == null || own == null) {
        target.connect(exchange);
      } else if (challenger != null && (Message.isCarriedBy(exchange.command) || !isConnected())) {
        authenticate(exchange, requireNonNull(challenger));
      } else if (own.queueId() == 0) {
        controller.admin(exchange);
      } else {
        controller.io(exchange);
      }
    } catch (StatusException e) {
      exchange.complete(e.status(), 0);
    }
  }

  private void authenticate(Exchange exchange, Challenger check) throws StatusException {
    StatusException.require(Message.isCarriedBy(exchange.command), Status.AUTHENTICATION_REQUIRED);
    boolean failedBefore = check.hasFailed();
    if (exchange.command.movesDataToHost()) {
      check.give(exchange.data);
    } else {
      check.take(exchange.data);
    }
    if (check.hasFailed() && !failedBefore) {
      target.report(
          "a host failed to authenticate, from " + socket.getInetAddress().getHostAddress());
    }
    exchange.succeed(0);
  }
}
