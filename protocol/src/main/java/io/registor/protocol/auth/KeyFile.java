package io.registor.protocol.auth;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.nvme.LittleEndian;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The secrets of a key file: the hosts' key, and perhaps after it the drive's own. Each is a line
 * as {@code nvme gen-dhchap-key} prints it. No message shows any part of one.
 */
public final class KeyFile {
  /** Its {@code toString} is that of an object, which shows nothing. */
  static final class Secret {
    private final byte[] bytes;
    private final @Nullable Hash transform;

    private Secret(byte[] bytes, @Nullable Hash transform) {
      this.bytes = bytes;
      this.transform = transform;
    }

    byte[] keyOf(String nqn) {
      return transform == null
          ? bytes
          : transform.mac(bytes, (nqn + "NVMe-over-Fabrics").getBytes(UTF_8));
    }
  }

  public static final int MAX_FILE_BYTES = 4096;

  final Secret host;
  final @Nullable Secret drive;

  private KeyFile(Secret host, @Nullable Secret drive) {
    this.host = host;
    this.drive = drive;
  }

  /** Whether a text that should name a file or a drive holds a key, and so must not be shown. */
  public static boolean appearsIn(String text) {
    return text.contains("DHHC-1");
  }

  /** Blank lines and {@code #} remarks are skipped. The failure names the line. */
  public static KeyFile parse(byte[] file) throws IOException {
    if (file.length > MAX_FILE_BYTES) {
      throw new IOException("a key file has at most " + MAX_FILE_BYTES + " bytes");
    }
    boolean wide = file.length > 1 && (file[0] & 0xfe) == 0xfe;
    List<String> lines =
        new String(file, wide ? UTF_16 : UTF_8)
            .replace("\ufeff", "")
            .lines()
            .map(String::strip)
            .toList();
    List<Secret> secrets = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      if (!lines.get(index).isEmpty() && !lines.get(index).startsWith("#")) {
        secrets.add(secret(lines.get(index), "line " + (index + 1)));
      }
    }
    if (secrets.isEmpty() || secrets.size() > 2) {
      throw new IOException("a key file has one key or two, not " + secrets.size());
    }
    return new KeyFile(secrets.getFirst(), secrets.size() == 2 ? secrets.getLast() : null);
  }

  /** Whether the drive must prove itself too. */
  public boolean isMutual() {
    return drive != null;
  }

  /** The secret and its CRC-32, in base64, of 32, 48 or 64 bytes and 4. */
  private static Secret secret(String line, String place) throws IOException {
    String text = "[A-Za-z0-9+/]";
    if (!line.matches("DHHC-1:0[0-3]:(" + text + "{48}|" + text + "{70}==|" + text + "{91}=):")) {
      throw new IOException(place + " is not a key as nvme gen-dhchap-key prints it");
    }
    String[] fields = line.split(":", -1);
    byte[] checked = Base64.getDecoder().decode(fields[2]);
    byte[] bytes = Arrays.copyOf(checked, checked.length - Integer.BYTES);
    CRC32 crc = new CRC32();
    crc.update(bytes);
    if (LittleEndian.getInt(checked, bytes.length) != (int) crc.getValue()) {
      throw new IOException(place + " has a key with a wrong checksum");
    }
    return new Secret(bytes, Hash.of(Integer.parseInt(fields[1])));
  }
}
