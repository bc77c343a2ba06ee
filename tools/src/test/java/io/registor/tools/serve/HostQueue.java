package io.registor.tools.serve;

import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.auth.Responder;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Completion;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.tcp.Pdu;
import io.registor.protocol.tcp.PduReader;
import io.registor.protocol.tcp.PduType;
import io.registor.protocol.tcp.PduWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.UUID;

/** One queue of a daemon on loopback. Unlike our client's, it goes on after a refusal. */
public final class HostQueue implements AutoCloseable {
  private static final UUID HOST_ID = new UUID(1, 2);

  private final Socket socket;
  private final PduReader in;
  private final PduWriter out;
  private final String host;
  private final String subsystem;

  public HostQueue(int port, String host, String subsystem) throws IOException {
    this.host = host;
    this.subsystem = subsystem;
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    in = new PduReader(socket.getInputStream());
    out = new PduWriter(socket.getOutputStream());
    out.write(Pdu.initialisation(PduType.INIT_REQUEST, 0, 0));
    out.flush();
    in.next();
  }

  public Completion connect(int queueId, int controllerId) throws IOException {
    return connect(queueId, controllerId, 32);
  }

  public Completion connect(int queueId, int controllerId, int size) throws IOException {
    Fabrics.Connect connect =
        new Fabrics.Connect(queueId, size, true, 0, controllerId, subsystem, host, HOST_ID);
    return run(connect.command(), connect.data());
  }

  void authenticate(KeyFile keys) throws IOException {
    new Responder(keys, host, subsystem, this::require).authenticate();
  }

  public void enable() throws IOException {
    require(Fabrics.setProperty(Fabrics.CONFIGURATION, Fabrics.ENABLED), new byte[0]);
  }

  /** Returns the result, or throws the status. */
  public int require(Command command, byte[] data) throws IOException {
    return require(run(command, data));
  }

  public static int require(Completion completion) throws StatusException {
    StatusException.require(completion.status() == Status.SUCCESS, completion.status());
    return completion.result();
  }

  /** Sends the data or fills it, as the opcode says. */
  Completion run(Command command, byte[] data) throws IOException {
    command.address(1, command.movesData() ? data.length : 0);
    if (command.dataBytes() > 0 && !command.movesDataToHost()) {
      out.write(Pdu.of(command.withDataInCapsule()), data, 0, data.length);
    } else {
      out.write(Pdu.of(command));
    }
    out.flush();
    Pdu answer = in.next();
    if (answer.type() == PduType.TARGET_DATA) {
      in.readData(data, 0);
      answer = in.next();
    }
    if (answer.type() == PduType.TARGET_TERMINATION) {
      throw new IOException("the daemon has ended the connection");
    }
    return answer.completion();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
