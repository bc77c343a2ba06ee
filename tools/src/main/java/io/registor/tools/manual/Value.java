package io.registor.tools.manual;

import io.registor.device.profile.Presets;
import io.registor.tools.options.Manual;
import io.registor.tools.options.Manual.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What may be typed for an option's value or an operand: one of some words, or else of a kind. */
record Value(List<String> words, Kind kind) {
  /** A later kind offers all the names that an earlier one does. */
  enum Kind {
    NOTHING,
    NUMBER,
    TEXT,
    FOLDER,
    FILE
  }

  /** By its label, in which {@code |} parts choices, and a word in lower case stands for itself. */
  static Value of(String label) {
    if (label.equals("NAME|FILE")) {
      return new Value(Presets.NAMES, Kind.FILE);
    } else if (label.equals(label.toLowerCase(Locale.ROOT))) {
      return new Value(label.isEmpty() ? List.of() : List.of(label.split("\\|", -1)), Kind.NOTHING);
    }
    return new Value(
        List.of(),
        switch (label) {
          case "FILE", "RULE_FILE", "WORDS", "TRACE", "DRIVE", "WHERE" -> Kind.FILE;
          case "DIR", "FOLDER" -> Kind.FOLDER;
          case "N", "NUM", "MB", "SECONDS", "YYYY" -> Kind.NUMBER;
          default -> Kind.TEXT;
        });
  }

  /** An operand's words stand in for a label that names no file. */
  static Value of(Operand operand) {
    Value labelled = of(operand.label());
    return operand.words().isEmpty()
        ? labelled
        : new Value(operand.words(), labelled.kind == Kind.FILE ? Kind.FILE : Kind.NOTHING);
  }

  /** Any of a command's subcommands or operands. */
  static Value after(Manual command) {
    List<String> words = new ArrayList<>(command.commands().stream().map(Manual::word).toList());
    Kind kind = Kind.NOTHING;
    for (Operand operand : command.operands()) {
      Value value = of(operand);
      words.addAll(value.words);
      kind = value.kind.compareTo(kind) > 0 ? value.kind : kind;
    }
    return new Value(words, kind);
  }

  /** With spaces between them. */
  String wordList() {
    return String.join(" ", words);
  }
}
