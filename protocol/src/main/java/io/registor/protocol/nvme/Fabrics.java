package io.registor.protocol.nvme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.UUID;

/** The commands and properties of NVMe over Fabrics 1.1, section 3. */
public final class Fabrics {
  public static final String DISCOVERY_NQN = "nqn.2014-08.org.nvmexpress.discovery";
  public static final String UUID_NQN_PREFIX = "nqn.2014-08.org.nvmexpress:uuid:";

  // Types of command.
  public static final int PROPERTY_SET = 0x00;
  public static final int CONNECT = 0x01;
  public static final int PROPERTY_GET = 0x04;

  // Properties: CAP, VS, CC and CSTS.
  public static final int CAPABILITIES = 0x00;
  public static final int VERSION = 0x08;
  public static final int CONFIGURATION = 0x14;
  public static final int STATUS = 0x1c;

  /** CC.EN, and CSTS.RDY. */
  public static final int ENABLED = 1;

  /** CC.SHN. */
  public static final int SHUTDOWN_MASK = 3 << 14;

  private static final int TYPE_OFFSET = 4;
  private static final int NQN_BYTES = 256;

  private Fabrics() {}

  /**
   * Connect and its data (figures 19 and 20).
   *
   * @param queueId 0 is the admin queue, which makes a controller
   * @param queueSize the entries of the submission queue
   */
  public record Connect(
      int queueId,
      int queueSize,
      boolean flowControl,
      int keepAliveMillis,
      int controllerId,
      String subsystem,
      String host,
      UUID hostId) {
    public static final int DATA_BYTES = 1024;
    public static final int ANY_CONTROLLER = 0xffff;

    // Where a field lies, for a refusal that names it. Bit 16 says that it is in the data.
    public static final int QUEUE_ID_FIELD = 42;
    public static final int QUEUE_SIZE_FIELD = 44;
    public static final int CONTROLLER_FIELD = 1 << 16 | 16;
    public static final int SUBSYSTEM_FIELD = 1 << 16 | 256;
    public static final int HOST_FIELD = 1 << 16 | 512;

    private static final int FORMAT_OFFSET = 40;
    private static final int ATTRIBUTES_OFFSET = 46;
    private static final int KEEP_ALIVE_OFFSET = 48;
    private static final int NO_FLOW_CONTROL = 4;

    public static Connect read(Command command, byte[] data) throws StatusException {
      byte[] entry = command.bytes();
      StatusException.require(data.length == DATA_BYTES, Status.INVALID_DATA_LENGTH);
      StatusException.require(
          LittleEndian.getShort(entry, FORMAT_OFFSET) == 0, Status.INCOMPATIBLE_FORMAT);
      ByteBuffer id = ByteBuffer.wrap(data);
      return new Connect(
          LittleEndian.getShort(entry, QUEUE_ID_FIELD),
          LittleEndian.getShort(entry, QUEUE_SIZE_FIELD) + 1,
          (entry[ATTRIBUTES_OFFSET] & NO_FLOW_CONTROL) == 0,
          LittleEndian.getInt(entry, KEEP_ALIVE_OFFSET),
          LittleEndian.getShort(data, (short) CONTROLLER_FIELD),
          text(data, (short) SUBSYSTEM_FIELD, NQN_BYTES),
          text(data, (short) HOST_FIELD, NQN_BYTES),
          new UUID(id.getLong(), id.getLong()));
    }

    public Command command() {
      Command command = of(CONNECT);
      LittleEndian.putShort(command.bytes(), QUEUE_ID_FIELD, queueId);
      LittleEndian.putShort(command.bytes(), QUEUE_SIZE_FIELD, queueSize - 1);
      command.bytes()[ATTRIBUTES_OFFSET] = (byte) (flowControl ? 0 : NO_FLOW_CONTROL);
      LittleEndian.putInt(command.bytes(), KEEP_ALIVE_OFFSET, keepAliveMillis);
      return command;
    }

    public byte[] data() {
      byte[] data = new byte[DATA_BYTES];
      ByteBuffer.wrap(data)
          .putLong(hostId.getMostSignificantBits())
          .putLong(hostId.getLeastSignificantBits());
      LittleEndian.putShort(data, (short) CONTROLLER_FIELD, controllerId);
      putText(data, (short) SUBSYSTEM_FIELD, subsystem);
      putText(data, (short) HOST_FIELD, host);
      return data;
    }
  }

  public static int type(Command command) {
    return command.bytes()[TYPE_OFFSET] & 0xff;
  }

  public static Command getProperty(int property) {
    return of(PROPERTY_GET).setDword(10, property == CAPABILITIES ? 1 : 0).setDword(11, property);
  }

  public static Command setProperty(int property, int value) {
    return of(PROPERTY_SET).setDword(11, property).setDword(12, value);
  }

  public static int property(Command command) {
    return command.dword(11);
  }

  /** Whether a property is accessed as 8 bytes, not 4. */
  public static boolean isWide(Command command) {
    return (command.dword(10) & 7) != 0;
  }

  public static int value(Command command) {
    return command.dword(12);
  }

  /** A field of text, up to its first NUL and without padding. */
  public static String text(byte[] data, int from, int length) {
    int end = from;
    while (end < from + length && data[end] != 0) {
      end++;
    }
    return new String(data, from, end - from, UTF_8).strip();
  }

  public static void putText(byte[] data, int from, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    System.arraycopy(bytes, 0, data, from, bytes.length);
  }

  private static Command of(int type) {
    return Command.of(Command.FABRICS).forNamespace(type);
  }
}
