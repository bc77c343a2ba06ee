package io.registor.spark.drive;

import io.registor.host.internal.Failures;
import io.registor.protocol.nvme.StatusException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file cannot be read as asked, however often it is tried. */
public final class FileFailure extends IOException {
  private static final long serialVersionUID = 1L;

  public FileFailure(Object file, String reason, @Nullable Throwable cause) {
    super(file + ": " + reason, cause);
  }

  /** The failure of one input, unless the fault is the connection's. */
  public static IOException of(Object file, IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StatusException) {
        return failure;
      }
    }
    return failure instanceof FileFailure
        ? failure
        : new FileFailure(file, Failures.reason(failure), failure);
  }
}
