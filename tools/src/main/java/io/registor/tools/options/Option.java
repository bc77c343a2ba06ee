package io.registor.tools.options;

/** One row of the table from which a command's parser and its help are both made. */
public interface Option {
  /** The synopsis of the option that is written as digits alone, which are its value. */
  String DIGITS = "-NUM";

  /**
   * Its spellings as help shows them: {@code -v, --invert-match}, {@code -f, --file=FILE} for one
   * that needs a value, or {@code --color[=WHEN]} for one that may have one.
   */
  String synopsis();

  String help();

  /** Whether the start of its long name is enough. */
  default boolean abbreviates() {
    return false;
  }
}
