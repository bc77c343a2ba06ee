package io.registor.tools.inputs;

/**
 * What the printers know of an input.
 *
 * @param showsName whether its lines and counts start with its name
 * @param sizeBytes its size, or {@link #UNKNOWN_SIZE} unless it is a regular file
 */
public record Source(Kind kind, String name, boolean showsName, long sizeBytes) {
  public static final long UNKNOWN_SIZE = Long.MAX_VALUE;

  public enum Kind {
    FILE,
    STANDARD_INPUT,
    /** A folder to be read as a file: an error, which is still counted and listed as empty. */
    FOLDER,
    /** A folder inside itself: a warning, which leaves the exit status alone. */
    LOOP
  }
}
