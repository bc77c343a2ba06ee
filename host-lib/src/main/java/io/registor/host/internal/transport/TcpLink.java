package io.registor.host.internal.transport;

import io.registor.host.internal.Failures;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.tcp.PduException;
import io.registor.protocol.vendor.SearchCommand;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The I/O queue of a target, across lost connections. A Registor drive keeps this host's searches
 * under a token. After a loss a new controller takes them up, and every command that has had no
 * answer is sent again, in its order; the drive answers a repeat as it did the first time.
 *
 * <p>An era ends when the drive's state is lost. Queues that were used in it then fail for good.
 */
final class TcpLink {
  private static final long FIRST_PAUSE_NANOS = 20_000_000;
  private static final long LONGEST_PAUSE_NANOS = 1_000_000_000;

  /** A target that is reached and then cut off is tried so often at first. */
  private static final int FIRST_ATTEMPTS = 4;

  private final TcpAddress address;
  private final SplittableRandom random = new SplittableRandom();
  private final HostIdentity host;

  /**
   * Held while commands are written, which keeps them in order. It comes before this object's lock.
   */
  private final Object sending = new Object();

  private final Set<TcpQueue.Pending> unanswered = new LinkedHashSet<>();
  private volatile TcpController controller;

  /** The same, unless a new one is being made. */
  private volatile TcpController newest;

  private long token;
  private long connectedAt;
  private long troubledSince;
  private boolean answeredSinceTrouble = true;
  private boolean reconnecting;
  private int era;
  private @Nullable StatusException endOfEra;
  private volatile boolean closed;

  TcpLink(TcpAddress address, HostIdentity host) {
    this.host = host;
    this.address = address;
    controller = new TcpController(address, address.nqn(), host);
    newest = controller;
  }

  void connect() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        newest.connect();
        break;
      } catch (IOException e) {
        newest.close(new StatusException(Status.ABORTED));
        if (attempt == FIRST_ATTEMPTS || address.retrySeconds() == 0 || !wasCutOff(e)) {
          throw e;
        }
        newest = new TcpController(address, address.nqn(), host);
      }
    }
    controller = newest;
    synchronized (this) {
      connectedAt = System.nanoTime();
      token = newToken();
    }
    if (isResumable()) {
      controller.io.submit(SearchCommand.keep(token), CommandQueue.NO_DATA);
    }
  }

  TcpController controller() {
    return controller;
  }

  /** The one whose silence is to be watched. */
  TcpController newest() {
    return newest;
  }

  boolean isClosed() {
    return closed;
  }

  void submit(TcpQueue.Pending pending) {
    synchronized (sending) {
      StatusException refusal;
      boolean send;
      synchronized (this) {
        refusal = closed || pending.predates(era) ? endOfEra : null;
        send = refusal == null && unanswered.add(pending) && !reconnecting;
      }
      if (send) {
        send(pending);
      } else if (refusal != null) {
        pending.fail(refusal);
      }
    }
  }

  void close() {
    StatusException cause = new StatusException(Status.ABORTED);
    closed = true;
    endEra(cause, true);
    controller.sayGoodbye();
    controller.close(cause);
    newest.close(cause);
  }

  private boolean isResumable() {
    return address.retrySeconds() > 0 && controller.identified().limits() != null;
  }

  private long newToken() {
    return (random.nextLong() ^ System.nanoTime()) | 1;
  }

  private void send(TcpQueue.Pending pending) {
    TcpController via = controller;
    via.io.submit(
        new TcpConnection.Call(pending.command, pending.data, call -> ended(pending, call, via)));
  }

  private void ended(TcpQueue.Pending pending, TcpConnection.Call call, TcpController via) {
    pending.count(call.wireBytes());
    int result = 0;
    StatusException failure = null;
    try {
      result = call.await();
    } catch (StatusException e) {
      failure = e;
    }
    synchronized (this) {
      if (failure != null
          && failure.status() == Status.LINK_LOST
          && isResumable()
          && !(failure.getCause() instanceof PduException)) {
        if (via.equals(controller)) {
          startReconnecting(failure);
        }
        return;
      }
      if (!unanswered.remove(pending)) {
        return;
      }
      answeredSinceTrouble = true;
      pending.bind(era);
    }
    if (failure == null) {
      pending.succeed(result);
    } else {
      pending.fail(failure);
    }
  }

  /** A link that breaks again and again, and lets no answer through, has only one time limit. */
  private void startReconnecting(StatusException loss) {
    if (reconnecting || closed) {
      return;
    }
    reconnecting = true;
    long now = System.nanoTime();
    long limit = TimeUnit.SECONDS.toNanos(address.retrySeconds());
    troubledSince = answeredSinceTrouble || now - connectedAt > limit ? now : troubledSince;
    answeredSinceTrouble = false;
    long deadline = troubledSince + limit;
    Thread.ofPlatform().daemon().name("registor-reconnect").start(() -> reconnect(loss, deadline));
  }

  private void reconnect(StatusException loss, long deadline) {
    controller.close(loss);
    String obstacle = "";
    for (long pause = FIRST_PAUSE_NANOS;
        !closed && System.nanoTime() - deadline < 0;
        pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
      TcpController next = new TcpController(address, controller.nqn(), host);
      newest = next;
      try {
        resume(next);
        return;
      } catch (IOException e) {
        obstacle = ": " + obstacle(e);
        next.close(loss);
        LockSupport.parkNanos(pause);
      }
    }
    synchronized (sending) {
      endEra(
          new StatusException(
              Status.LINK_LOST,
              loss.getMessage()
                  + "; it could not be made again in "
                  + address.retrySeconds()
                  + (address.retrySeconds() == 1 ? " second" : " seconds")
                  + obstacle,
              loss),
          true);
      synchronized (this) {
        reconnecting = false;
        answeredSinceTrouble = true;
        token = newToken();
      }
    }
  }

  private void resume(TcpController next) throws IOException {
    next.connect();
    if (next.identified().limits() == null || closed) {
      throw new IOException("another drive has the address now");
    }
    boolean kept = next.io.submit(SearchCommand.keep(token), CommandQueue.NO_DATA).await() != 0;
    synchronized (sending) {
      if (!kept) {
        endEra(
            new StatusException(
                Status.LINK_LOST,
                "lost the connection to "
                    + address
                    + ": it has restarted, or has dropped this host's searches",
                null),
            false);
      }
      List<TcpQueue.Pending> again;
      synchronized (this) {
        controller = next;
        connectedAt = System.nanoTime();
        reconnecting = false;
        again = List.copyOf(unanswered);
      }
      again.forEach(this::send);
    }
  }

  /** Unless {@code all} fail, a queue that has had no answer yet goes on in the next era. */
  private void endEra(StatusException cause, boolean all) {
    List<TcpQueue.Pending> failed = new ArrayList<>();
    synchronized (this) {
      for (TcpQueue.Pending pending : unanswered) {
        if (all) {
          pending.bind(era);
        }
        if (pending.predates(era + 1)) {
          failed.add(pending);
        }
      }
      failed.forEach(unanswered::remove);
      era++;
      endOfEra = cause;
    }
    failed.forEach(pending -> pending.fail(cause));
  }

  /** Why an attempt failed, for a message that has named the address already. */
  private static String obstacle(IOException failure) {
    return describe(
        failure instanceof StatusException && failure.getCause() instanceof IOException cause
            ? cause
            : failure);
  }

  static String describe(IOException failure) {
    return switch (failure) {
      case UnknownHostException _ -> "unknown host";
      case SocketTimeoutException _ -> "no answer in time";
      case PduException _ -> "it does not speak NVMe/TCP";
      default -> Failures.reason(failure);
    };
  }

  private static boolean wasCutOff(IOException failure) {
    Throwable cause = failure instanceof StatusException ? failure.getCause() : failure;
    return cause instanceof EOFException
        || (cause instanceof SocketException && !(cause instanceof ConnectException));
  }
}
