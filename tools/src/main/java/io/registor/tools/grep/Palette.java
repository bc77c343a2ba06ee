package io.registor.tools.grep;

import io.registor.tools.process.Invocation;
import java.util.HashMap;
import java.util.Map;

/** The colours of the output, which {@code GREP_COLORS} may change. */
record Palette(
    Color selectedMatch,
    Color contextMatch,
    Color selectedLine,
    Color contextLine,
    Color name,
    Color lineNumber,
    Color offset,
    Color separator) {

  private static final String DEFAULTS = "mt=01;31:fn=35:ln=32:bn=32:se=36";

  static Palette of(GrepSettings settings, Invocation invocation) {
    Map<String, String> entries = new HashMap<>();
    if (settings.color) {
      read(DEFAULTS, entries);
      String legacy = invocation.variable("GREP_COLOR");
      if (!legacy.isEmpty() && isParameters(legacy)) {
        read("mt=" + legacy, entries);
      }
      read(invocation.variable("GREP_COLORS"), entries);
    }
    boolean swapsLines = settings.invert && entries.containsKey("rv");
    return new Palette(
        color(entries, "ms"),
        color(entries, "mc"),
        color(entries, swapsLines ? "cx" : "sl"),
        color(entries, swapsLines ? "sl" : "cx"),
        color(entries, "fn"),
        color(entries, "ln"),
        color(entries, "bn"),
        color(entries, "se"));
  }

  /** As in GNU grep, an unknown entry is ignored and a malformed one ends the list. */
  private static void read(String list, Map<String, String> entries) {
    for (String entry : list.split(":", -1)) {
      int equals = entry.indexOf('=');
      String key = equals < 0 ? entry : entry.substring(0, equals);
      String value = equals < 0 ? entries.getOrDefault(key, "") : entry.substring(equals + 1);
      if (equals == 0 || !isParameters(value)) {
        return;
      }
      if (key.equals("mt")) {
        String both = equals < 0 ? entries.getOrDefault("ms", "") : value;
        entries.put("ms", both);
        entries.put("mc", both);
      } else {
        entries.put(key, value);
      }
    }
  }

  private static boolean isParameters(String value) {
    for (int at = 0; at < value.length(); at++) {
      if ("0123456789;".indexOf(value.charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static Color color(Map<String, String> entries, String key) {
    return Color.of(entries.getOrDefault(key, ""), !entries.containsKey("ne"));
  }
}
