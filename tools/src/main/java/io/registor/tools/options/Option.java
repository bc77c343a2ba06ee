package io.registor.tools.options;

import java.util.ArrayList;
import java.util.List;

/** One row of the table from which a command's parser, help, manual and completion are made. */
public interface Option {
  /** The synopsis of the option that is written as digits alone, which are its value. */
  String DIGITS = "-NUM";

  /**
   * Its spellings as help shows them: {@code -v, --invert-match}, {@code -f, --file=FILE} for one
   * that needs a value, or {@code --stats[=text|json]} for one that may have one.
   */
  String synopsis();

  String help();

  /** Whether the start of its long name is enough. */
  default boolean abbreviates() {
    return false;
  }

  default List<String> spellings() {
    String synopsis = synopsis();
    List<String> spellings = new ArrayList<>();
    int start = 0;
    int equals = synopsis.indexOf('=');
    int end = equals < 0 ? synopsis.length() : needsValue() ? equals : equals - 1;
    for (int comma; (comma = synopsis.indexOf(',', start)) >= 0 && comma < end; start = comma + 2) {
      spellings.add(synopsis.substring(start, comma));
    }
    spellings.add(synopsis.substring(start, end));
    return spellings;
  }

  /** What its value is called, such as {@code FILE}; empty if it takes none. */
  default String label() {
    String synopsis = synopsis();
    int equals = synopsis.indexOf('=');
    return equals < 0
        ? ""
        : synopsis.substring(equals + 1, synopsis.length() - (needsValue() ? 0 : 1));
  }

  default boolean needsValue() {
    return synopsis().indexOf('=') >= 0 && !synopsis().endsWith("]");
  }
}
