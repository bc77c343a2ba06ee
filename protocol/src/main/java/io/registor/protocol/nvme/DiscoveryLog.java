package io.registor.protocol.nvme;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Log page 70h (NVMe over Fabrics 1.1, section 5.3): a header, then an entry for each subsystem.
 */
public final class DiscoveryLog {
  public static final int ID = 0x70;
  public static final int ENTRY_BYTES = 1024;

  private static final int COUNT_OFFSET = 8;
  private static final int TCP = 3;
  private static final int NVM_SUBSYSTEM = 2;
  private static final int SERVICE_OFFSET = 32;
  private static final int NQN_OFFSET = 256;
  private static final int ADDRESS_OFFSET = 512;
  private static final int TEXT_BYTES = 256;

  /**
   * Flow control may be turned off. Told that TLS is "not required", nvme-cli 2.3 would ask for it.
   */
  private static final int REQUIREMENTS = 4;

  private DiscoveryLog() {}

  /** The log of a target that has one subsystem, at this address. */
  public static byte[] of(String nqn, InetSocketAddress address, int adminQueueSize) {
    byte[] log = new byte[2 * ENTRY_BYTES];
    LittleEndian.putLong(log, 0, 1);
    LittleEndian.putLong(log, COUNT_OFFSET, 1);
    log[ENTRY_BYTES] = TCP;
    log[ENTRY_BYTES + 1] = (byte) (address.getAddress() instanceof Inet6Address ? 2 : 1);
    log[ENTRY_BYTES + 2] = NVM_SUBSYSTEM;
    log[ENTRY_BYTES + 3] = REQUIREMENTS;
    LittleEndian.putShort(log, ENTRY_BYTES + 4, 1);
    LittleEndian.putShort(log, ENTRY_BYTES + 6, Fabrics.Connect.ANY_CONTROLLER);
    LittleEndian.putShort(log, ENTRY_BYTES + 8, adminQueueSize);
    Fabrics.putText(log, ENTRY_BYTES + SERVICE_OFFSET, Integer.toString(address.getPort()));
    Fabrics.putText(log, ENTRY_BYTES + NQN_OFFSET, nqn);
    Fabrics.putText(log, ENTRY_BYTES + ADDRESS_OFFSET, address.getAddress().getHostAddress());
    return log;
  }

  /** The names of the NVM subsystems that TCP reaches, as far as the data goes. */
  public static List<String> subsystems(byte[] log) {
    long count = Math.min(LittleEndian.getLong(log, COUNT_OFFSET), log.length / ENTRY_BYTES - 1);
    Set<String> names = new LinkedHashSet<>();
    for (int entry = ENTRY_BYTES; entry <= count * ENTRY_BYTES; entry += ENTRY_BYTES) {
      if (log[entry] == TCP && log[entry + 2] == NVM_SUBSYSTEM) {
        names.add(Fabrics.text(log, entry + NQN_OFFSET, TEXT_BYTES));
      }
    }
    return List.copyOf(names);
  }
}
