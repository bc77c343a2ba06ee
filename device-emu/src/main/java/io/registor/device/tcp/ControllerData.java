package io.registor.device.tcp;

import static io.registor.protocol.nvme.LittleEndian.putInt;
import static io.registor.protocol.nvme.LittleEndian.putShort;
import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.Identity;
import io.registor.device.profile.Profile;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.DiscoveryLog;
import io.registor.protocol.nvme.Fabrics;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.ProfileLog;
import io.registor.protocol.vendor.SearchOpcode;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/**
 * What a controller on a fabric says of itself: Identify (NVMe 1.4, section 5.15) and the log pages
 * (5.14). Fields have the specification's mnemonics.
 *
 * @param address where this host has reached the target
 */
record ControllerData(
    Target target, int controllerId, boolean discovery, InetSocketAddress address) {
  static final int HEALTH_LOG = 0x02;
  private static final int ERROR_LOG = 0x01;
  private static final int FIRMWARE_LOG = 0x03;
  private static final int EFFECTS_LOG = 0x05;

  private static final int NAMESPACE_IDS = 3;
  private static final int NVM_NAMESPACE = 5;
  private static final int NVM_CONTROLLER = 6;

  private static final int CMIC = 76;
  private static final int CNTLID = 78;
  private static final int CNTRLTYPE = 111;
  private static final int AERL = 259;
  private static final int FRMW = 260;
  private static final int LPA = 261;
  private static final int WCTEMP = 266;
  private static final int CCTEMP = 268;
  private static final int KAS = 320;
  private static final int MAXCMD = 514;
  private static final int NN = 516;
  private static final int ONCS = 520;
  private static final int VWC = 525;
  private static final int SGLS = 536;
  private static final int SUBNQN = 768;
  private static final int IOCCSZ = 1792;
  private static final int IORCSZ = 1796;
  private static final int MSDBD = 1803;
  private static final int NUSE = 16;
  private static final int NMIC = 30;
  private static final int DLFEAT = 33;

  void identify(Command command, byte[] data) throws StatusException {
    require(data.length == Identify.BYTES, Status.INVALID_DATA_LENGTH);
    require(!discovery || command.subject() == Command.IDENTIFY_CONTROLLER, Status.INVALID_FIELD);
    Arrays.fill(data, (byte) 0);
    switch (command.subject()) {
      case Command.IDENTIFY_CONTROLLER -> controller(command, data);
      case Command.IDENTIFY_NAMESPACE -> namespace(command, data);
      case Command.IDENTIFY_NAMESPACE_LIST ->
          putInt(data, 0, command.namespace() == 0 ? Command.NAMESPACE : 0);
      case NAMESPACE_IDS -> namespaceIds(command, data);
      // Zeros: the NVM command set has no further limits.
      case NVM_NAMESPACE, NVM_CONTROLLER ->
          require(command.dword(11) >>> 24 == 0, Status.INVALID_FIELD);
      default -> throw new StatusException(Status.INVALID_FIELD);
    }
  }

  byte[] log(int id) throws StatusException {
    require(discovery == (id == DiscoveryLog.ID), Status.INVALID_LOG_PAGE);
    Profile profile = target.drive.parts().profile();
    return switch (id) {
      case DiscoveryLog.ID -> DiscoveryLog.of(target.nqn(), address, Limits.ADMIN_QUEUE_SIZE);
      // No status has the "more" bit, so its one entry stays empty.
      case ERROR_LOG -> new byte[64];
      case HEALTH_LOG -> target.drive.health().toLog();
      case FIRMWARE_LOG -> firmwareSlots();
      case EFFECTS_LOG -> effects();
      case ProfileLog.ID -> new ProfileLog(profile.name(), profile.values()).encode();
      default -> throw new StatusException(Status.INVALID_LOG_PAGE);
    };
  }

  private void controller(Command command, byte[] data) throws StatusException {
    Identity.identify(target.drive.parts(), command, data, true);
    putShort(data, CNTLID, controllerId);
    data[AERL] = AdminCommands.MAX_EVENT_REQUESTS - 1;
    // Log offsets and, but for discovery, the effects log.
    data[LPA] = (byte) (discovery ? 4 : 4 | 2);
    putShort(data, KAS, 10);
    putShort(data, MAXCMD, Limits.QUEUE_SIZE);
    // Descriptors, those with an offset into the capsule, and the transport's own.
    putInt(data, SGLS, 1 | 1 << 20 | 1 << 21);
    Fabrics.putText(data, SUBNQN, discovery ? Fabrics.DISCOVERY_NQN : target.nqn());
    if (discovery) {
      data[CNTRLTYPE] = 2;
      putInt(data, NN, 0);
      Arrays.fill(data, Identify.VENDOR_OFFSET, data.length, (byte) 0);
      return;
    }
    // Several controllers, so that one host may connect twice.
    data[CMIC] = 2;
    // One slot, which is read-only.
    data[FRMW] = 1 << 1 | 1;
    putShort(data, WCTEMP, Features.WARNING_KELVIN);
    putShort(data, CCTEMP, Features.WARNING_KELVIN + 15);
    // Dataset Management, Write Zeroes, and the Select field of Get Features.
    putShort(data, ONCS, 1 << 2 | 1 << 3 | 1 << 4);
    // A write cache, and a flush of all namespaces.
    data[VWC] = 1 | 3 << 1;
    putInt(data, IOCCSZ, (Command.BYTES + Limits.CAPSULE_DATA_BYTES) / 16);
    putInt(data, IORCSZ, 1);
    data[MSDBD] = 1;
  }

  private void namespace(Command command, byte[] data) throws StatusException {
    Identity.identify(target.drive.parts(), command, data, true);
    System.arraycopy(data, 0, data, NUSE, Long.BYTES);
    data[NMIC] = 1;
    // Deallocated blocks read as zeros, and Write Zeroes can deallocate.
    data[DLFEAT] = 1 | 1 << 3;
  }

  /** One descriptor: the UUID. */
  private void namespaceIds(Command command, byte[] data) throws StatusException {
    require(command.namespace() == Command.NAMESPACE, Status.INVALID_NAMESPACE);
    UUID id = target.drive.parts().media().id();
    ByteBuffer.wrap(data)
        .put(new byte[] {3, 16, 0, 0})
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits());
  }

  private static byte[] firmwareSlots() {
    byte[] page = new byte[512];
    page[0] = 1;
    Fabrics.putText(page, 8, "%-8s".formatted(Identity.FIRMWARE));
    return page;
  }

  /** Bit 0 says that a command is supported, and bit 1 that it changes blocks. */
  private static byte[] effects() {
    byte[] page = new byte[4096];
    int io = 256;
    AdminCommands.OPCODES.forEach(opcode -> page[4 * opcode] = 1);
    List.of(Command.READ, Command.FLUSH).forEach(opcode -> page[4 * (io + opcode)] = 1);
    List.of(Command.WRITE, Command.WRITE_ZEROES, Command.DATASET_MANAGEMENT)
        .forEach(opcode -> page[4 * (io + opcode)] = 3);
    Arrays.stream(SearchOpcode.values()).forEach(opcode -> page[4 * (io + opcode.code())] = 1);
    return page;
  }
}
