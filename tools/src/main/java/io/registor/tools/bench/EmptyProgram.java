package io.registor.tools.bench;

/** The least that starting a JVM can cost. */
public final class EmptyProgram {
  private EmptyProgram() {}

  public static void main(String[] arguments) {}
}
