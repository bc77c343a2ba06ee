package io.registor.host.internal.transport;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Namespace;
import io.registor.protocol.vendor.SearchLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What a drive says of itself.
 *
 * @param limits null unless it is a Registor drive
 */
public record Identified(Namespace namespace, @Nullable SearchLimits limits) {
  static Identified of(int namespaceId, byte[] controller, byte[] namespace) throws IOException {
    return new Identified(
        Namespace.read(namespaceId, controller, namespace), SearchLimits.read(controller));
  }

  static Identified ask(CommandQueue admin, int namespaceId) throws IOException {
    byte[] controller = new byte[Identify.BYTES];
    byte[] blocks = new byte[Identify.BYTES];
    CommandQueue.Reply first =
        admin.submit(Command.identify(Command.IDENTIFY_CONTROLLER), controller);
    admin
        .submit(Command.identify(Command.IDENTIFY_NAMESPACE).forNamespace(namespaceId), blocks)
        .await();
    first.await();
    return of(namespaceId, controller, blocks);
  }
}
