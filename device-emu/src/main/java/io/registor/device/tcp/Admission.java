package io.registor.device.tcp;

import io.registor.protocol.auth.Challenger;
import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.nvme.Fabrics;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a target. Anyone may ask discovery for its name.
 *
 * @param keys null if no host need authenticate
 * @param hosts the NQNs that may connect, or none for any
 */
public record Admission(@Nullable KeyFile keys, Set<String> hosts) {
  public static final Admission OPEN = new Admission(null, Set.of());

  boolean admits(Fabrics.Connect connect) {
    return isDiscovery(connect) || hosts.isEmpty() || hosts.contains(connect.host());
  }

  /** Each queue has its own, since each connection could be another's. */
  @Nullable Challenger challengerFor(Fabrics.Connect connect) {
    return keys == null || isDiscovery(connect)
        ? null
        : new Challenger(keys, connect.host(), connect.subsystem());
  }

  private static boolean isDiscovery(Fabrics.Connect connect) {
    return connect.subsystem().equals(Fabrics.DISCOVERY_NQN);
  }
}
