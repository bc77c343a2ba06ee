package io.registor.host.internal;

import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.internal.transport.Identified;
import io.registor.host.internal.transport.Transport;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Namespace;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.vendor.SearchLimits;
import io.registor.protocol.vendor.SearchMode;
import java.io.IOException;

/**
 * What the searches of a session share: an identified drive, and the means to do without it.
 *
 * @param searches whether it is a Registor drive; no other may be sent a vendor command
 */
record Connection(
    Transport transport,
    Namespace namespace,
    boolean searches,
    SearchLimits limits,
    SearchRuntime runtime,
    EngineLoader loader,
    SessionOptions options) {
  /** What the fallback works with if the drive has no limits to give. */
  private static final SearchLimits PLAIN_LIMITS =
      new SearchLimits(16 << 20, 32, 8, 512 << 10, 256 << 10);

  SessionOptions.Placement placement() {
    return options.placement();
  }

  SearchMode modeOf(ProgramImage program) {
    SessionOptions.Unpacking unpacking = options.unpacking();
    return options
        .mode()
        .unpacking(
            unpacking == SessionOptions.Unpacking.ALWAYS
                || (unpacking == SessionOptions.Unpacking.EXCEPT_FOR_REGEX
                    && program.kind() != ProgramImage.KIND_REGEX));
  }

  SearchMode mode() {
    return options.mode();
  }

  /** To any other drive our opcodes could mean anything, so this comes before them all. */
  static Connection identify(
      Transport transport, SearchRuntime runtime, EngineLoader loader, SessionOptions options)
      throws DriveException {
    if (!transport.hasDrive()) {
      Namespace none = new Namespace(0, Identify.BLOCK_BYTES, 0, Identify.MAX_TRANSFER_BYTES);
      return new Connection(transport, none, false, PLAIN_LIMITS, runtime, loader, options);
    }
    try {
      Identified drive = transport.identify();
      SearchLimits limits = drive.limits();
      return new Connection(
          transport,
          drive.namespace(),
          limits != null,
          limits != null ? limits : PLAIN_LIMITS,
          runtime,
          loader,
          options);
    } catch (IOException e) {
      throw new DriveException("the drive cannot be identified: " + e.getMessage(), e);
    }
  }
}
