package io.registor.device.tcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * One queue of a host that is written from the specification, and shares no code with the target.
 */
@SuppressWarnings("ByteBufferBackingArray") // Those whose arrays are used come from buffer().
final class RawHost implements AutoCloseable {
  static final String HOST_NQN = "nqn.2014-08.org.example:host";

  /** A PDU from the target: its header, and its data if it has any. */
  record Received(ByteBuffer header, ByteBuffer data) {
    int type() {
      return header.get(0);
    }
  }

  /** A response, with the data that came before it. The status is its type and code. */
  record Answer(int id, int status, long result, int head, ByteBuffer data) {}

  private final Socket socket = new Socket();
  private final DataInputStream in;
  private int digests;
  private int lastId;

  RawHost(InetSocketAddress address) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(20_000);
    socket.connect(address);
    in = new DataInputStream(socket.getInputStream());
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A command for namespace 1, with these dwords from 10 on. */
  static ByteBuffer command(int opcode, int dataBytes, int... dwords) {
    ByteBuffer entry =
        buffer(64)
            .put(0, (byte) opcode)
            .put(1, (byte) 0x40)
            .putInt(4, 1)
            .putInt(32, dataBytes)
            .put(39, (byte) 0x5a);
    for (int index = 0; index < dwords.length; index++) {
      entry.putInt(40 + 4 * index, dwords[index]);
    }
    return entry;
  }

  Received initialise(int wantedDigests, int alignment) throws IOException {
    send(
        buffer(128)
            .put(2, (byte) 128)
            .putInt(4, 128)
            .put(10, (byte) alignment)
            .put(11, (byte) wantedDigests)
            .array());
    Received response = receive();
    digests = wantedDigests;
    return response;
  }

  Answer connect(String subsystem, int queueId, int controllerId, int keepAliveMillis)
      throws IOException {
    ByteBuffer data =
        buffer(1024)
            .putShort(16, (short) controllerId)
            .put(256, subsystem.getBytes(UTF_8))
            .put(512, HOST_NQN.getBytes(UTF_8));
    return run(command(0x7f, 1024, queueId << 16, 31, keepAliveMillis).putInt(4, 1), data.array());
  }

  Answer property(int offset) throws IOException {
    return run(command(0x7f, 0, offset == 0 ? 1 : 0, offset).putInt(4, 4));
  }

  Answer configure(int value) throws IOException {
    return run(command(0x7f, 0, 0, 0x14, value).putInt(4, 0));
  }

  Answer run(ByteBuffer command) throws IOException {
    return run(command, new byte[0]);
  }

  Answer run(ByteBuffer command, byte[] capsuleData) throws IOException {
    submit(command, capsuleData);
    return answer();
  }

  int submit(ByteBuffer command, byte[] capsuleData) throws IOException {
    send(capsule(command, capsuleData));
    return lastId;
  }

  byte[] capsule(ByteBuffer command, byte[] data) {
    command.putShort(2, (short) ++lastId).put(39, data.length > 0 ? 1 : command.get(39));
    return frame(buffer(72).put(0, (byte) 4).put(8, command.array()), data);
  }

  byte[] hostData(int commandId, int tag, int offset, byte[] data) {
    return frame(
        buffer(24)
            .put(0, (byte) 6)
            .putShort(8, (short) commandId)
            .putShort(10, (short) tag)
            .putInt(12, offset)
            .putInt(16, data.length),
        data);
  }

  void send(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  Answer answer() throws IOException {
    Received first = receive();
    ByteBuffer response = (first.type() == 7 ? receive() : first).header;
    assertThat(response.get(0)).isEqualTo((byte) 5);
    return new Answer(
        response.getShort(20),
        (response.getShort(22) >>> 1) & 0x7ff,
        response.getLong(8),
        response.getShort(16),
        first.data);
  }

  Received receive() throws IOException {
    ByteBuffer common = buffer(8);
    in.readFully(common.array());
    ByteBuffer pdu = buffer(common.getInt(4)).put(0, common.array());
    in.readFully(pdu.array(), 8, pdu.limit() - 8);
    int headerBytes = pdu.get(2) & 0xff;
    int start = pdu.get(0) == 3 ? headerBytes : pdu.get(3) == 0 ? pdu.limit() : pdu.get(3) & 0xff;
    int end = pdu.limit() - ((pdu.get(1) & 2) != 0 ? 4 : 0);
    if (pdu.get(0) > 3) {
      assertThat(pdu.get(1) & 3).isEqualTo(start < end ? digests : digests & 1);
      assertThat((digests & 1) == 0 || pdu.getInt(headerBytes) == crc(pdu.array(), 0, headerBytes))
          .isTrue();
      assertThat(end == pdu.limit() || pdu.getInt(end) == crc(pdu.array(), start, end)).isTrue();
    }
    return new Received(pdu, pdu.slice(start, end - start).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Waits for the target to close the connection. */
  boolean isClosed() throws IOException {
    return in.read() < 0;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private byte[] frame(ByteBuffer header, byte[] data) {
    int flags = data.length > 0 ? digests : digests & 1;
    int start = header.limit() + 4 * (flags & 1);
    ByteBuffer pdu =
        buffer(start + data.length + 2 * (flags & 2)).put(0, header.array()).put(start, data);
    pdu.put(1, (byte) flags)
        .put(2, (byte) header.limit())
        .put(3, (byte) (data.length > 0 ? start : 0))
        .putInt(4, pdu.limit());
    if ((flags & 1) != 0) {
      pdu.putInt(header.limit(), crc(pdu.array(), 0, header.limit()));
    }
    if ((flags & 2) != 0) {
      pdu.putInt(start + data.length, crc(data, 0, data.length));
    }
    return pdu.array();
  }

  private static int crc(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
