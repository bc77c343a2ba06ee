package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.Media;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;

/** What Identify says of a drive, on any transport. */
public final class Identity {
  public static final String FIRMWARE = "1";

  private static final int SERIAL_DIGITS = 20;

  private Identity() {}

  /** Answers for the controller and the namespace. */
  public static void identify(DriveParts parts, Command command, byte[] data, boolean remote)
      throws StatusException {
    Media media = parts.media();
    require(data.length == Identify.BYTES, Status.INVALID_DATA_LENGTH);
    if (command.subject() == Command.IDENTIFY_CONTROLLER) {
      String serial = media.id().toString().replace("-", "").substring(0, SERIAL_DIGITS);
      Identify.writeController(data, serial, "Registor emulated SSD", FIRMWARE);
      parts.limits(remote).write(data);
    } else {
      require(command.subject() == Command.IDENTIFY_NAMESPACE, Status.INVALID_FIELD);
      require(
          command.namespace() == Command.NAMESPACE || command.namespace() == Command.ALL_NAMESPACES,
          Status.INVALID_NAMESPACE);
      Identify.writeNamespace(
          data, media.capacityBytes() / Identify.BLOCK_BYTES, media.isWritable());
    }
  }
}
