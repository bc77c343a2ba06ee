package io.registor.host.internal.transport;

import static java.util.Objects.requireNonNull;

import io.registor.host.internal.Failures;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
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
import java.net.Proxy;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of one NVMe/TCP queue. Callers write their commands, and a thread reads. Data that
 * the target asks for is written by a third, since a reader that waited to write could deadlock.
 */
final class TcpConnection {
  /** Every target takes this much data in an admin command or a Connect. */
  private static final int LEAST_CAPSULE_BYTES = 8192;

  private static final int LEAST_DATA_PDU_BYTES = 4096;
  private static final int TIMEOUT_MILLIS = 10_000;

  private record Ends(PduReader in, PduWriter out, int dataPduBytes) {}

  /** A command in flight. */
  static final class Call implements CommandQueue.Reply {
    private final Command command;
    private final byte[] data;
    private final Consumer<Call> whenDone;
    private final CompletableFuture<Integer> result = new CompletableFuture<>();
    private int movedBytes;
    private long wireBytes;
    private boolean damaged;

    Call(Command command, byte[] data, Consumer<Call> whenDone) {
      this.command = command;
      this.data = data;
      this.whenDone = whenDone;
    }

    @Override
    public boolean isDone() {
      return result.isDone();
    }

    @Override
    public int await() throws StatusException {
      try {
        return result.join();
      } catch (CompletionException e) {
        throw (StatusException) requireNonNull(e.getCause());
      }
    }

    /** The bytes that have come over the link for it. */
    long wireBytes() {
      return wireBytes;
    }

    private void end(@Nullable StatusException failure, int value) {
      if (failure == null) {
        result.complete(value);
      } else {
        result.completeExceptionally(failure);
      }
      whenDone.accept(this);
    }
  }

  private final TcpAddress address;
  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final CompletableFuture<Ends> opened = new CompletableFuture<>();
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().daemon().name("registor-tcp-out").factory());

  // This object's lock guards these; that of the writer guards the writer.
  private final Map<Integer, Call> calls = new HashMap<>();
  private int depth = 1;
  private int capsuleBytes = LEAST_CAPSULE_BYTES;
  private int lastId;
  private @Nullable StatusException failure;
  private boolean heard;

  TcpConnection(TcpAddress address) {
    this.address = address;
  }

  /** Starts to connect. */
  void start() {
    Thread.ofPlatform().daemon().name("registor-tcp-in").start(this::run);
  }

  /** Comes before the first command. */
  void awaitOpen() throws IOException {
    try {
      opened.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  /**
   * Once it is connected: how many commands may be in flight, and the data that a capsule takes.
   */
  synchronized void widen(int commands, int dataBytes) {
    depth = commands;
    capsuleBytes = dataBytes;
  }

  Call submit(Command command, byte[] data) {
    return submit(new Call(command, data, _ -> {}));
  }

  /** Sends a command, first waiting for room if the queue is full. */
  Call submit(Call call) {
    StatusException refusal = admit(call);
    if (refusal != null) {
      call.end(refusal, 0);
    } else {
      int inline = call.command.hasDataInCapsule() ? call.data.length : 0;
      send(Pdu.of(call.command), call.data, 0, inline, true);
    }
    return call;
  }

  /** Whether the target has kept a command waiting, and sent nothing, since the last call. */
  synchronized boolean isSilent() {
    boolean silent = !heard && calls.values().stream().anyMatch(call -> !mayWait(call.command));
    heard = false;
    return silent;
  }

  synchronized int callsInFlight() {
    return calls.size();
  }

  synchronized @Nullable StatusException failure() {
    return failure;
  }

  void fail(String reason, @Nullable Throwable cause) {
    close(
        new StatusException(
            Status.LINK_LOST, "lost the connection to " + address + ": " + reason, cause));
  }

  /** Commands in flight, and later ones, fail with the first cause. */
  void close(StatusException cause) {
    List<Call> ended;
    synchronized (this) {
      if (failure != null) {
        return;
      }
      failure = cause;
      ended = List.copyOf(calls.values());
      calls.clear();
      notifyAll();
    }
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is closed all the same.
    }
    sender.shutdown();
    ended.forEach(call -> call.end(cause, 0));
  }

  /**
   * These complete when a search has results or a folder has been read, which may take any time.
   */
  private static boolean mayWait(Command command) {
    return command.opcode() == SearchOpcode.FEED.code()
        || command.opcode() == SearchOpcode.NEXT_BATCH.code()
        || command.opcode() == SearchOpcode.FILES.code();
  }

  /** Returns why it cannot be sent, if so. */
  private synchronized @Nullable StatusException admit(Call call) {
    boolean interrupted = false;
    while (failure == null && calls.size() >= depth) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      return failure;
    }
    do {
      lastId = (lastId + 1) % 0xffff;
    } while (calls.containsKey(lastId));
    calls.put(lastId, call);
    call.command.address(lastId, call.data.length);
    if (call.data.length > 0
        && call.data.length <= capsuleBytes
        && !call.command.movesDataToHost()) {
      call.command.withDataInCapsule();
      call.movedBytes = call.data.length;
    }
    return null;
  }

  private void send(Pdu pdu, byte[] data, int from, int length, boolean flush) {
    PduWriter out = opened.join().out;
    try {
      synchronized (out) {
        out.write(pdu, data, from, length);
        if (flush) {
          out.flush();
        }
      }
    } catch (IOException e) {
      fail(Failures.reason(e), e);
    }
  }

  private void run() {
    try {
      opened.complete(open());
    } catch (IOException | RuntimeException e) {
      opened.completeExceptionally(e);
      fail(e.toString(), e);
      return;
    }
    read(opened.join().in);
  }

  private Ends open() throws IOException {
    socket.setTcpNoDelay(true);
    socket.connect(new InetSocketAddress(address.host(), address.port()), TIMEOUT_MILLIS);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    PduReader in = new PduReader(socket.getInputStream());
    PduWriter out = new PduWriter(socket.getOutputStream());
    int digests = address.digests() ? Pdu.HEADER_DIGEST | Pdu.DATA_DIGEST : 0;
    out.write(Pdu.initialisation(PduType.INIT_REQUEST, digests, 0));
    out.flush();
    Pdu response = in.next();
    response.require(
        response.type() == PduType.INIT_RESPONSE && in.dataBytes() == 0, Fault.OUT_OF_SEQUENCE, 0);
    response.require(
        response.version() == 0
            && response.digests() == digests
            && response.limit() >= LEAST_DATA_PDU_BYTES
            && response.alignmentBytes() <= 128,
        Fault.UNSUPPORTED,
        0);
    in.expectDigests(digests);
    out.agree(digests, response.alignmentBytes());
    socket.setSoTimeout(0);
    return new Ends(in, out, response.limit());
  }

  private void read(PduReader in) {
    try {
      while (true) {
        receive(in.next(), in);
      }
    } catch (PduException e) {
      fail("it sent " + e.getMessage(), e);
    } catch (IOException e) {
      fail(Failures.reason(e), e);
    } catch (RuntimeException | Error e) {
      fail(e.toString(), e);
    }
  }

  private void receive(Pdu pdu, PduReader in) throws IOException {
    pdu.require(
        in.dataBytes() == 0
            || pdu.type() == PduType.TARGET_DATA
            || pdu.type() == PduType.TARGET_TERMINATION,
        Fault.INVALID_FIELD,
        Pdu.LENGTH);
    switch (pdu.type()) {
      case RESPONSE -> {
        Completion completion = pdu.completion();
        complete(pdu, find(pdu, completion.commandId()), completion.status(), completion.result());
      }
      case TARGET_DATA -> takeData(pdu, find(pdu, pdu.commandId()), in);
      case READY_TO_TRANSFER -> giveData(pdu, find(pdu, pdu.commandId()));
      case TARGET_TERMINATION -> throw new IOException("it complains of " + pdu.describeFault());
      default -> pdu.require(false, Fault.OUT_OF_SEQUENCE, 0);
    }
  }

  private synchronized Call find(Pdu pdu, int id) throws PduException {
    pdu.require(calls.containsKey(id), Fault.OUT_OF_SEQUENCE, 0);
    Call call = requireNonNull(calls.get(id));
    call.wireBytes += pdu.length();
    heard = true;
    return call;
  }

  private void takeData(Pdu pdu, Call call, PduReader in) throws IOException {
    checkRange(pdu, call, call.command.movesDataToHost() && pdu.transferLength() == in.dataBytes());
    call.damaged |= !in.readData(call.data, pdu.transferOffset());
    if (pdu.completesCommand()) {
      complete(pdu, call, Status.SUCCESS, 0);
    }
  }

  private void giveData(Pdu request, Call call) throws PduException {
    checkRange(request, call, !call.command.movesDataToHost());
    int end = call.movedBytes;
    int dataPduBytes = opened.join().dataPduBytes;
    sender.execute(
        () -> {
          for (int from = request.transferOffset(), length; from < end; from += length) {
            length = Math.min(dataPduBytes, end - from);
            boolean last = from + length == end;
            send(
                Pdu.transfer(
                    PduType.HOST_DATA, request.commandId(), request.tag(), from, length, last),
                call.data,
                from,
                length,
                last);
          }
        });
  }

  private static void checkRange(Pdu pdu, Call call, boolean expected) throws PduException {
    int length = pdu.transferLength();
    pdu.require(
        expected
            && pdu.transferOffset() == call.movedBytes
            && length > 0
            && length <= call.data.length - call.movedBytes,
        Fault.OUT_OF_RANGE,
        0);
    call.movedBytes += length;
  }

  /** A success with too little data would pass old bytes off as the drive's. */
  private void complete(Pdu pdu, Call call, Status status, int result) throws PduException {
    pdu.require(
        status != Status.SUCCESS || call.movedBytes == call.data.length, Fault.OUT_OF_SEQUENCE, 0);
    synchronized (this) {
      if (calls.remove(call.command.id()) == null) {
        return;
      }
      notifyAll();
    }
    Status outcome = call.damaged ? Status.DAMAGED_IN_TRANSIT : status;
    call.end(outcome == Status.SUCCESS ? null : new StatusException(outcome), result);
  }
}
