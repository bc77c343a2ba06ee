package io.registor.device.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.ftl.Geometry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32;

/**
 * What never changes about a stored drive: a text file of {@code key=value} lines, and their CRC.
 */
public record Description(UUID id, Geometry geometry) {
  /** Covers this file, the image and the store's records. */
  public static final int VERSION = 1;

  static final String FILE_NAME = "description";

  private static final String VERSION_KEY = "registor_drive_format";
  private static final String CHECKSUM_KEY = "crc32";
  private static final int MAX_BYTES = 4096;

  static Description read(Path folder) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (InputStream in = Files.newInputStream(folder.resolve(FILE_NAME))) {
      new String(in.readNBytes(MAX_BYTES), UTF_8)
          .lines()
          .map(line -> line.split("=", 2))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> values.put(pair[0].strip(), pair[1].strip()));
    } catch (NoSuchFileException e) {
      throw new DamageException("the description is missing", e);
    }
    try {
      int version = number(values, VERSION_KEY);
      if (version > VERSION) {
        throw new IOException(
            "the drive has format "
                + version
                + ", and this Registor reads up to "
                + VERSION
                + "; use a later release");
      }
      Description description =
          new Description(
              UUID.fromString(values.getOrDefault("uuid", "")),
              new Geometry(
                  Long.parseLong(values.getOrDefault("blocks", "")),
                  number(values, "superblock_slots"),
                  number(values, "superblocks"),
                  number(values, "wear_gap"),
                  number(values, "erase_cycles")));
      if (version != VERSION || !checksum(description.lines()).equals(values.get(CHECKSUM_KEY))) {
        throw new DamageException("the description fails its checksum", null);
      }
      return description;
    } catch (IllegalArgumentException e) {
      throw new DamageException("the description is damaged", e);
    }
  }

  /** The file appears whole, and lasts. */
  void write(Path folder) throws IOException {
    Path draft = folder.resolve(FILE_NAME + ".new");
    Files.writeString(draft, lines() + CHECKSUM_KEY + "=" + checksum(lines()) + "\n");
    sync(draft);
    Files.move(draft, folder.resolve(FILE_NAME), StandardCopyOption.ATOMIC_MOVE);
    sync(folder);
    sync(folder.resolve(".."));
  }

  private String lines() {
    return String.join(
        "\n",
        VERSION_KEY + "=" + VERSION,
        "uuid=" + id,
        "blocks=" + geometry.blocks(),
        "superblock_slots=" + geometry.superblockSlots(),
        "superblocks=" + geometry.superblocks(),
        "wear_gap=" + geometry.wearGap(),
        "erase_cycles=" + geometry.eraseCycles(),
        "");
  }

  private static int number(Map<String, String> values, String key) {
    return Integer.parseInt(values.getOrDefault(key, ""));
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private static void sync(Path path) throws IOException {
    if (Files.isReadable(path)) {
      try (FileChannel channel = FileChannel.open(path)) {
        channel.force(true);
      }
    }
  }
}
