package io.registor.tools.process;

/** What a command returns to the shell. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int NO_RESULTS = 1;
  public static final int ERROR = 2;

  /** What a shell reports for a program that SIGPIPE ended. */
  public static final int CLOSED_PIPE = 141;

  private ExitStatus() {}
}
