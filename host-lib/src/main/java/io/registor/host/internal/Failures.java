package io.registor.host.internal;

import io.registor.host.DriveException;
import io.registor.protocol.files.FileFault;
import java.io.IOException;

/** Words an input's failure as the C library does. */
public final class Failures {
  private Failures() {}

  /** The reason alone, without the file's name: {@code No such file or directory}. */
  public static String reason(IOException failure) {
    return FileFault.of(failure).description();
  }

  static DriveException withoutFallback(String fallbackReason) {
    return new DriveException(fallbackReason + ", and the fallback is turned off");
  }
}
