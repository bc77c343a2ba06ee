package io.registor.tools.process;

/** Ends a command with {@link ExitStatus#ERROR}. The message is one line for the user. */
public class CommandException extends Exception {
  private static final long serialVersionUID = 1L;

  public CommandException(String message) {
    super(message);
  }

  public CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
