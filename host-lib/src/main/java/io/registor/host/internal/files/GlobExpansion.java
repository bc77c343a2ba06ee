package io.registor.host.internal.files;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Expands a quoted glob as a shell would, but in natural order. A wildcard matches no slash, and no
 * dot that starts a name. An operand that names a file, or matches none, stands for itself.
 */
public abstract class GlobExpansion {

  /** Folders on the way that could not be read, and may have hidden a match. */
  public final Map<String, IOException> failures = new LinkedHashMap<>();

  /**
   * The names in a folder that match a part of a pattern, in the order in which they are wanted.
   */
  protected abstract List<String> matches(String folder, String part) throws IOException;

  /** Fails unless the name leads to something. */
  protected abstract void look(String name, boolean followLinks) throws IOException;

  /** Where its first wildcard is, or -1. */
  public static int firstWildcard(String operand) {
    for (int at = 0; at < operand.length(); at++) {
      char next = operand.charAt(at);
      if (next == '*' || next == '?' || next == '[') {
        return at;
      }
    }
    return -1;
  }

  public List<String> expand(String operand) {
    if (exists(operand)) {
      return List.of(operand);
    }
    int start = operand.lastIndexOf('/', firstWildcard(operand)) + 1;
    List<String> found = List.of(operand.substring(0, start));
    int failuresBefore = failures.size();
    while (start < operand.length()) {
      int slash = operand.indexOf('/', start);
      String part = operand.substring(start, slash < 0 ? operand.length() : slash);
      List<String> longer = new ArrayList<>();
      for (String folder : found) {
        addMatches(folder, part, slash < 0 ? "" : "/", longer);
      }
      found = longer;
      start += part.length() + 1;
    }
    return found.isEmpty() && failures.size() == failuresBefore ? List.of(operand) : found;
  }

  private void addMatches(String folder, String part, String ending, List<String> found) {
    List<String> names = firstWildcard(part) < 0 ? List.of(part) : matchesIn(folder, part);
    for (String name : names) {
      boolean listed = firstWildcard(part) >= 0 && ending.isEmpty();
      if (listed || mayExist(folder + name + ending)) {
        found.add(folder + name + ending);
      }
    }
  }

  private List<String> matchesIn(String folder, String part) {
    try {
      List<String> names = new ArrayList<>();
      for (String name : matches(folder.isEmpty() ? "." : folder, part)) {
        if (!name.startsWith(".") || part.startsWith(".")) {
          names.add(name);
        }
      }
      return names;
    } catch (NoSuchFileException | NotDirectoryException ignored) {
      // It has no matches.
    } catch (IOException e) {
      failures.put(folder.isEmpty() ? "." : folder.replaceFirst("(?<=.)/+$", ""), e);
    }
    return List.of();
  }

  private boolean exists(String name) {
    try {
      look(name, false);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** What cannot be looked at is kept, so that its failure is reported. */
  private boolean mayExist(String name) {
    try {
      look(name, true);
      return true;
    } catch (NoSuchFileException | NotDirectoryException e) {
      return false;
    } catch (IOException e) {
      return true;
    }
  }
}
