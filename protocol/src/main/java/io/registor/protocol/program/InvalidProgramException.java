package io.registor.protocol.program;

/** A byte string is not a program that may be run. The message names the faulty part. */
public final class InvalidProgramException extends Exception {
  private static final long serialVersionUID = 1L;

  public InvalidProgramException(String message) {
    super(message);
  }
}
