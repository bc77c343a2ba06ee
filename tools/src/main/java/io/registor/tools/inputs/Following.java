package io.registor.tools.inputs;

import io.registor.host.internal.Followed;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.GlobExpansion;
import io.registor.protocol.files.PathBytes;
import io.registor.protocol.files.Rotations;
import io.registor.protocol.program.ProgramImage;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Folder;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Starts {@code --follow} on the names that a walk has found. */
final class Following {
  private Following() {}

  static Results<Source> start(
      Session session,
      ProgramImage program,
      List<Input<Source>> inputs,
      Folder folder,
      boolean stopIsFinal)
      throws CommandException, IOException {
    if (inputs.stream().allMatch(Following::isPipe)) {
      return session.search(program, inputs.iterator());
    }
    Set<String> names = new HashSet<>();
    inputs.forEach(input -> names.add(input.tag().name()));
    List<Followed<Source>> followed = new ArrayList<>();
    List<Input<Source>> failed = new ArrayList<>();
    for (Input<Source> input : inputs) {
      String name = input.tag().name();
      if (isPipe(input)) {
        throw new CommandException(name + ": --follow takes files or a pipe, not both");
      }
      if (input instanceof Input.Failed<Source> failure
          && (name.isEmpty()
              || GlobExpansion.firstWildcard(name) >= 0
              || !(failure.cause() instanceof NoSuchFileException))) {
        failed.add(input);
      } else {
        byte[] path =
            session.hasOwnFiles()
                ? OsText.encode(name)
                : PathBytes.of(folder.resolve(name).toAbsolutePath());
        followed.add(new Followed<>(path, !isRotationAmong(name, names), stopIsFinal, input.tag()));
      }
    }
    return session.follow(program, followed, failed);
  }

  private static boolean isPipe(Input<Source> input) {
    return input instanceof Input.Stream
        || (input instanceof Input.File && input.tag().sizeBytes() == Source.UNKNOWN_SIZE);
  }

  /** The files that will get such a name will have been searched under the other. */
  private static boolean isRotationAmong(String name, Set<String> names) {

    for (int at = name.lastIndexOf('/') + 2; at < name.length(); at++) {
      if (names.contains(name.substring(0, at))
          && Rotations.isRotationOf(name, name.substring(0, at))) {
        return true;
      }
    }
    return false;
  }
}
