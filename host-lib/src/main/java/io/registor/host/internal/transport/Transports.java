package io.registor.host.internal.transport;

import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.internal.SessionOptions;

/** Chooses the way to a drive by where it is said to be. */
public final class Transports {
  private Transports() {}

  /**
   * A drive in this process runs its engine on {@code runtime}.
   *
   * @throws IllegalArgumentException with one line for the user, if an option is wrong
   */
  public static Transport open(SessionOptions options, SearchRuntime runtime, EngineLoader loader)
      throws DriveException {
    if (TcpAddress.isNamedBy(options.drive())) {
      return TcpTransport.open(options);
    }
    if (!options.drive().isEmpty() && KernelTransport.isNamedBy(options.drive())) {
      return KernelTransport.open(options);
    }
    return EmbeddedTransport.open(options, runtime, loader);
  }
}
