package io.registor.tools.options;

import io.registor.tools.process.CommandException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads arguments as GNU {@code getopt_long} does: options may follow operands, letters may be
 * bundled, long names may be abbreviated, and {@code --} ends the options.
 */
public final class OptionParser {
  /** Receives the options in the order given. */
  public interface Handler {
    /** The value is empty if the option has none. */
    void accept(Option option, String value) throws CommandException;
  }

  private final Manual manual;
  private final Map<String, Option> bySpelling = new LinkedHashMap<>();
  private final List<Option> asked = new ArrayList<>();

  /** For the options that the {@code manual} lists, and for one command line. */
  public OptionParser(Manual manual) {
    this.manual = manual;
    for (Option option : manual.options()) {
      for (String spelling : option.spellings()) {
        bySpelling.put(spelling, option);
      }
    }
  }

  /**
   * Hands each option to the handler and returns the operands.
   *
   * @param permute false if the first operand ends the options, as POSIX has it
   * @throws InfoRequest if the options are good, and one of them is an {@link InfoOption}
   */
  public List<String> parse(List<String> arguments, boolean permute, Handler handler)
      throws CommandException {
    List<String> operands = new ArrayList<>();
    Iterator<String> rest = arguments.iterator();
    boolean optionsEnded = false;
    while (rest.hasNext()) {
      String argument = rest.next();
      if (optionsEnded || argument.length() < 2 || argument.charAt(0) != '-') {
        operands.add(argument);
        optionsEnded |= !permute;
      } else if (argument.equals("--")) {
        optionsEnded = true;
      } else if (argument.charAt(1) == '-') {
        parseLong(argument, rest, handler);
      } else {
        parseBundle(argument, rest, handler);
      }
    }
    if (!asked.isEmpty()) {
      throw new InfoRequest(
          asked.contains(InfoOption.VERSION) ? InfoOption.VERSION : InfoOption.HELP, manual);
    }
    return operands;
  }

  private void give(Handler handler, Option option, String value) throws CommandException {
    if (option instanceof InfoOption) {
      asked.add(option);
    } else {
      handler.accept(option, value);
    }
  }

  private void parseLong(String argument, Iterator<String> rest, Handler handler)
      throws CommandException {
    int equals = argument.indexOf('=');
    String name = equals < 0 ? argument : argument.substring(0, equals);
    Option option = findLong(name);
    if (equals < 0) {
      give(handler, option, option.needsValue() ? nextValue(name, rest) : "");
    } else if (!option.label().isEmpty()) {
      give(handler, option, argument.substring(equals + 1));
    } else {
      throw new CommandException("option '" + name + "' doesn't allow an argument");
    }
  }

  private Option findLong(String name) throws CommandException {
    Option exact = bySpelling.get(name);
    if (exact != null) {
      return exact;
    }
    Map<Option, String> candidates = new LinkedHashMap<>();
    for (Map.Entry<String, Option> entry : bySpelling.entrySet()) {
      if (entry.getKey().startsWith(name) && entry.getValue().abbreviates()) {
        candidates.putIfAbsent(entry.getValue(), entry.getKey());
      }
    }
    if (candidates.isEmpty()) {
      String hint =
          name.equals("--key-file")
              ? "a key goes in the address: --drive 'nvme-tcp://HOST:PORT?key-file=FILE'"
              : "try --help";
      throw new CommandException("unrecognized option '" + name + "'; " + hint);
    }
    if (candidates.size() > 1) {
      String possibilities = String.join(" ", candidates.values());
      throw new CommandException(
          "option '" + name + "' is ambiguous; possibilities: " + possibilities);
    }
    return candidates.keySet().iterator().next();
  }

  private void parseBundle(String bundle, Iterator<String> rest, Handler handler)
      throws CommandException {
    int at = 1;
    while (at < bundle.length()) {
      int start = at;
      while (at < bundle.length() && bundle.charAt(at) >= '0' && bundle.charAt(at) <= '9') {
        at++;
      }
      String digits = bundle.substring(start, at);
      at = digits.isEmpty() ? bundle.offsetByCodePoints(at, 1) : at;
      String name = "-" + bundle.substring(start, at);
      Option option = bySpelling.get(digits.isEmpty() ? name : Option.DIGITS);
      if (option == null) {
        throw new CommandException("invalid option '" + name + "'; try --help");
      }
      if (option.needsValue()) {
        give(handler, option, at < bundle.length() ? bundle.substring(at) : nextValue(name, rest));
        return;
      }
      give(handler, option, digits);
    }
  }

  private static String nextValue(String name, Iterator<String> rest) throws CommandException {
    if (!rest.hasNext()) {
      throw new CommandException("option '" + name + "' requires an argument");
    }
    return rest.next();
  }
}
