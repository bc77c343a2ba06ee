package io.registor.protocol.files;

import java.util.regex.Pattern;

/** The names that rotation gives a log's earlier files, on which host and drive must agree. */
public final class Rotations {
  /** A number, a date or a word for old; then perhaps a packer's suffix. */
  private static final Pattern SUFFIX =
      Pattern.compile("(\\.[0-9]{1,7}|[._-][0-9]{4}[0-9._T-]{4,}|\\.old|\\.bak)(\\.gz|\\.zst)?");

  private Rotations() {}

  public static boolean isRotationOf(String rotated, String name) {
    return rotated.startsWith(name)
        && SUFFIX.matcher(rotated).region(name.length(), rotated.length()).matches();
  }

  public static boolean isPacked(String name) {
    return name.endsWith(".gz") || name.endsWith(".zst");
  }
}
