package io.registor.protocol.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Why a file cannot be reached: a code, and a reason in UTF-8 that only the last code has. */
public record FileFault(int code, String reason) {
  public static final FileFault NONE = new FileFault(0, "");

  /** The JDK adds this guess to the system's text for {@code ELOOP}. */
  private static final String LINK_GUESS = " or unable to access attributes of symbolic link";

  private static final int MISSING = 1;
  private static final int DENIED = 2;
  private static final int NO_FOLDER = 3;
  private static final int OTHER = 4;

  /** Leaves out the file's name, which would tell where the folder is. */
  public static FileFault of(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return new FileFault(MISSING, "");
    }
    if (failure instanceof AccessDeniedException) {
      return new FileFault(DENIED, "");
    }
    if (failure instanceof NotDirectoryException) {
      return new FileFault(NO_FOLDER, "");
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return new FileFault(
        OTHER, reason == null ? "Input/output error" : reason.replace(LINK_GUESS, ""));
  }

  public static FileFault read(PayloadReader in) throws MalformedResultException {
    int code = (int) in.number();
    return code == 0 ? NONE : new FileFault(code, new String(in.counted(), UTF_8));
  }

  public RecordWriter write(RecordWriter out) {
    return code == 0 ? out.number(0) : out.number(code).counted(reason.getBytes(UTF_8));
  }

  public boolean exists() {
    return code != 0;
  }

  /** The C library's words for it. */
  public String description() {
    return switch (code) {
      case MISSING -> "No such file or directory";
      case DENIED -> "Permission denied";
      case NO_FOLDER -> "Not a directory";
      default -> reason;
    };
  }

  public IOException toException(String name) {
    return switch (code) {
      case MISSING -> new NoSuchFileException(name);
      case DENIED -> new AccessDeniedException(name);
      case NO_FOLDER -> new NotDirectoryException(name);
      default -> new FileSystemException(name, null, reason);
    };
  }
}
