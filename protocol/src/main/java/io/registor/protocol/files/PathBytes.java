package io.registor.protocol.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * The way between a path and its bytes, which need not be text. Only a URI's escapes reach them.
 */
public final class PathBytes {
  private PathBytes() {}

  /** The bytes must have no NUL. */
  public static Path toPath(byte[] name) {
    String latin = new String(name, ISO_8859_1);
    if (isAscii(latin)) {
      return Path.of(latin);
    }
    StringBuilder uri = new StringBuilder("file://");
    for (String part : latin.split("/", -1)) {
      if (!part.isEmpty()) {
        uri.append('/').append(HexFormat.of().withPrefix("%").formatHex(part.getBytes(ISO_8859_1)));
      }
    }
    Path absolute = Path.of(URI.create(uri.toString()));
    return name[0] == '/' ? absolute : absolute.subpath(0, absolute.getNameCount());
  }

  public static byte[] of(Path path) {
    String plain = path.toString();
    if (isAscii(plain) && plain.indexOf('?') < 0) {
      return plain.getBytes(ISO_8859_1);
    }
    String escaped = path.getFileSystem().getPath("/").resolve(path).toUri().getRawPath();
    int end = escaped.endsWith("/") ? escaped.length() - 1 : escaped.length();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = path.isAbsolute() ? 0 : 1; at < end; ) {
      boolean percent = escaped.charAt(at) == '%';
      bytes.write(percent ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
      at += percent ? 3 : 1;
    }
    return bytes.toByteArray();
  }

  /** The last name in a path. */
  public static byte[] nameOf(Path path) {
    Path name = path.getFileName();
    return name == null ? new byte[0] : of(name);
  }

  private static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > 0x7f) {
        return false;
      }
    }
    return true;
  }
}
