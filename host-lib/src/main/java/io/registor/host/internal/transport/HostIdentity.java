package io.registor.host.internal.transport;

import io.registor.host.DriveException;
import io.registor.host.internal.KeyFiles;
import io.registor.protocol.auth.AuthenticationException;
import io.registor.protocol.auth.KeyFile;
import io.registor.protocol.nvme.Fabrics;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who this host is to a target.
 *
 * @param keys null if it cannot authenticate
 */
record HostIdentity(UUID id, String nqn, @Nullable KeyFile keys) {
  static HostIdentity of(TcpAddress address, Path folder) throws DriveException {
    UUID id = new UUID(new SplittableRandom().nextLong(), System.nanoTime());
    return new HostIdentity(
        id,
        address.hostNqn().isEmpty() ? Fabrics.UUID_NQN_PREFIX + id : address.hostNqn(),
        address.keyFile().isEmpty() ? null : read(folder, address.keyFile()));
  }

  private static KeyFile read(Path folder, String name) throws DriveException {
    try {
      return KeyFiles.read(folder, name);
    } catch (DriveException e) {
      throw new DriveException(
          String.valueOf(e.getMessage()), new AuthenticationException(e.getMessage(), e));
    }
  }
}
