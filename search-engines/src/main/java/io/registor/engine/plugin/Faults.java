package io.registor.engine.plugin;

import java.io.IOException;
import java.util.ServiceConfigurationError;
import java.util.Set;

/** Words what a plug-in has thrown as one line. */
final class Faults {
  private static final int MAX_QUOTED_CHARACTERS = 100;

  /** Their callers are no part of a plug-in. */
  private static final Set<String> LOADING_CLASSES =
      Set.of(PluginFolder.class.getName(), Declaration.class.getName());

  private Faults() {}

  /** Fails a file. An {@link IOException} is the plug-in's own complaint, and all else its bug. */
  static IOException ofFile(String engine, Throwable thrown) {
    return new IOException(
        thrown instanceof IOException && thrown.getMessage() != null
            ? engine + ": " + oneLine(thrown.getMessage())
            : engine + " failed: " + describe(thrown),
        thrown);
  }

  /** With the innermost place that is neither the JDK's nor ours. */
  static String describe(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (LOADING_CLASSES.contains(frame.getClassName())) {
        break;
      }
      if (frame.getModuleName() == null && !frame.getClassName().startsWith("io.registor.")) {
        return oneLine(thrown + " at " + frame);
      }
    }
    return oneLine(thrown.toString());
  }

  /** The same, without the wrappers that loading a class adds. */
  static String describeRoot(Throwable thrown) {
    boolean wraps =
        thrown instanceof ServiceConfigurationError
            || thrown instanceof ExceptionInInitializerError;
    return wraps && thrown.getCause() != null ? describeRoot(thrown.getCause()) : describe(thrown);
  }

  static String quoted(String text) {
    return text.length() > MAX_QUOTED_CHARACTERS
        ? "'" + oneLine(text.substring(0, MAX_QUOTED_CHARACTERS)) + "...'"
        : "'" + oneLine(text) + "'";
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
