package io.registor.tools.experiment;

import io.registor.device.profile.Definition;
import io.registor.device.profile.Profile;
import io.registor.tools.process.CommandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The profile keys that a sweep varies, each with its values. */
record Grid(List<Grid.Axis> axes) {
  static final int MAX_POINTS = 10_000;

  record Axis(String key, List<String> values) {
    /**
     * Whether they are numbers that rise by one step or one factor, so that a line may join them.
     */
    boolean isEvenlySpaced() {
      if (values.size() < 2 || !values.getFirst().matches("\\d+")) {
        return false;
      }
      long[] n = values.stream().mapToLong(Long::parseLong).toArray();
      return n[1] > n[0]
          && (IntStream.range(2, n.length).allMatch(i -> n[i] + n[i - 2] == 2 * n[i - 1])
              || IntStream.range(2, n.length)
                  .allMatch(i -> n[i] * n[i - 2] == n[i - 1] * n[i - 1]));
    }
  }

  /** Reads {@code KEY=VALUE,VALUE...} arguments, whose keys are among a profile's. */
  static Grid parse(List<String> arguments, Profile profile) throws CommandException {
    List<Axis> axes = new ArrayList<>();
    long points = 1;
    for (String argument : arguments) {
      Axis axis = parseAxis(argument, profile);
      if (axes.stream().anyMatch(other -> other.key.equals(axis.key))) {
        throw new CommandException("--vary names " + axis.key + " twice");
      }
      points *= axis.values.size();
      if (points > MAX_POINTS) {
        throw new CommandException("a sweep has at most " + MAX_POINTS + " points");
      }
      axes.add(axis);
    }
    return new Grid(axes);
  }

  /** Each combination, as a value for each axis. The last axis varies fastest. */
  List<List<String>> points() {
    List<List<String>> points = List.of(List.of());
    for (Axis axis : axes) {
      points =
          points.stream()
              .flatMap(
                  point ->
                      axis.values.stream()
                          .map(value -> Stream.concat(point.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return points;
  }

  /** Whether a resolved profile has the point's values. */
  boolean describes(List<String> point, Map<String, Object> profile) {
    return IntStream.range(0, axes.size())
        .allMatch(
            index -> point.get(index).equals(String.valueOf(profile.get(axes.get(index).key))));
  }

  /** A point's {@code KEY=VALUE} settings. */
  List<String> settings(List<String> point) {
    return IntStream.range(0, axes.size())
        .mapToObj(index -> axes.get(index).key + "=" + point.get(index))
        .toList();
  }

  private static Axis parseAxis(String argument, Profile profile) throws CommandException {
    String[] parts = argument.split("=", 2);
    List<String> texts =
        parts.length < 2
            ? List.of()
            : Arrays.stream(parts[1].split("[,; ]+", -1)).filter(text -> !text.isEmpty()).toList();
    if (texts.isEmpty()) {
      throw new CommandException("--vary takes KEY=VALUE,VALUE..., not '" + argument + "'");
    }
    try {
      Definition key = profile.key(parts[0]);
      return new Axis(
          key.label(), texts.stream().map(text -> key.parse(text).toString()).distinct().toList());
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
