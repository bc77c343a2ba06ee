package io.registor.fuzz;

import com.code_intelligence.jazzer.api.BugDetectors;
import io.registor.device.tcp.Target;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.tcp.Pdu;
import io.registor.protocol.tcp.PduReader;
import io.registor.protocol.tcp.PduType;
import io.registor.protocol.tcp.PduWriter;
import io.registor.protocol.vendor.SearchOpcode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One connection to a {@link LoopbackDrive}. */
final class HostQueue implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 20;

  private final Target target;
  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final PduReader in;
  private final PduWriter out;
  private int lastId;

  HostQueue(Target target) throws IOException {
    this.target = target;
    socket.setTcpNoDelay(true);
    // Else the closed connections would use up the machine's ports.
    socket.setSoLinger(true, 0);
    InetSocketAddress own = target.address();
    // Jazzer reports every connection but those that a target declares.
    BugDetectors.allowNetworkConnections(
        (host, port) ->
            port == own.getPort()
                && (host.equals(own.getHostString())
                    || host.equals(own.getAddress().getHostAddress())));
    socket.connect(own);
    in = new PduReader(socket.getInputStream());
    out = new PduWriter(socket.getOutputStream());
  }

  static Fabrics.Connect connection(String subsystem, int queueId) {
    int controller = queueId == 0 ? Fabrics.Connect.ANY_CONTROLLER : 1;
    return new Fabrics.Connect(
        queueId, 32, true, 0, controller, subsystem, "nqn.2014-08.org.example:h", new UUID(1, 2));
  }

  void connect(int queueId) throws IOException {
    out.write(Pdu.initialisation(PduType.INIT_REQUEST, 0, 0));
    out.flush();
    in.next();
    Fabrics.Connect connect = connection(target.nqn(), queueId);
    Oracle.require(run(connect.command(), connect.data()) == Status.SUCCESS, "cannot connect");
  }

  void enable() throws IOException {
    Command command = Fabrics.setProperty(Fabrics.CONFIGURATION, Fabrics.ENABLED);
    Oracle.require(run(command, new byte[0]) == Status.SUCCESS, "cannot enable the controller");
  }

  /** Returns null if the command is of a kind that may wait for later ones, and does. */
  @Nullable Status run(Command command, byte[] data) throws IOException {
    command.address(++lastId, data.length > 0 ? data.length : command.dataBytes());
    out.write(
        Pdu.of(data.length > 0 ? command.withDataInCapsule() : command), data, 0, data.length);
    out.flush();
    boolean mayWait =
        command.opcode() == Command.EVENT_REQUEST
            || command.opcode() == SearchOpcode.FEED.code()
            || command.opcode() == SearchOpcode.NEXT_BATCH.code();
    try {
      return awaitStatus(mayWait);
    } catch (SocketTimeoutException e) {
      return null;
    }
  }

  /** Sends any bytes, and waits until the target has ended the connection. */
  void pour(byte[] bytes) throws IOException {
    try {
      socket.getOutputStream().write(bytes);
      socket.shutdownOutput();
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    } catch (SocketException ignored) {
      // A reset ends it too.
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private Status awaitStatus(boolean mayWait) throws IOException {
    while (true) {
      socket.setSoTimeout(mayWait ? PATIENCE_MILLIS : 0);
      Pdu pdu = in.next();
      socket.setSoTimeout(0);
      in.readData(new byte[in.dataBytes()], 0);
      if (pdu.type() == PduType.READY_TO_TRANSFER) {
        int length = pdu.transferLength();
        Pdu zeros = Pdu.transfer(PduType.HOST_DATA, pdu.commandId(), pdu.tag(), 0, length, true);
        out.write(zeros, new byte[length], 0, length);
        out.flush();
      } else if (pdu.type() == PduType.RESPONSE) {
        Completion completion = pdu.completion();
        Oracle.require(completion.status() != Status.INTERNAL_ERROR, "an internal error");
        if (completion.commandId() == lastId) {
          return completion.status();
        }
      }
    }
  }
}
