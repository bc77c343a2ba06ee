package io.registor.host.internal;

import io.registor.host.DriveException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Words an input's failure as the C library does. */
public final class Failures {
  /** The JDK adds this guess to the system's text for {@code ELOOP}. */
  private static final String LINK_GUESS = " or unable to access attributes of symbolic link";

  private Failures() {}

  /** The reason alone, without the file's name: {@code No such file or directory}. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (failure instanceof NotDirectoryException) {
      return "Not a directory";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "Input/output error" : reason.replace(LINK_GUESS, "");
  }

  static DriveException withoutFallback(String fallbackReason) {
    return new DriveException(fallbackReason + ", and the fallback is turned off");
  }
}
