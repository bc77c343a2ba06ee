package io.registor.layout.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A disk or a partition, as sysfs describes it (Documentation/ABI/stable/sysfs-block).
 *
 * @param disk the name of the whole disk
 * @param startBytes where it starts on that disk
 */
public record BlockDevice(String name, String disk, long startBytes) {
  /** Whatever the device's own sectors are. */
  private static final int SYSFS_SECTOR_BYTES = 512;

  /** The device of a file's file system, or null if it has none. */
  public static @Nullable BlockDevice holding(Path file) throws IOException {
    return numbered((Long) Files.getAttribute(file, "unix:dev"));
  }

  /** The device behind a node in /dev, or null if it is none. */
  static @Nullable BlockDevice behind(Path node) throws IOException {
    return numbered((Long) Files.getAttribute(node, "unix:rdev"));
  }

  /** All the options with which ext4 has mounted it; none if ext4 has not. */
  public List<String> ext4Options() throws IOException {
    try {
      return Files.readAllLines(Path.of("/proc/fs/ext4", name, "options"), ISO_8859_1);
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private static @Nullable BlockDevice numbered(long number) throws IOException {
    long major = ((number >>> 8) & 0xfff) | ((number >>> 32) & 0xffff_f000L);
    long minor = (number & 0xff) | ((number >>> 12) & 0xffff_ff00L);
    Path link = Path.of("/sys/dev/block", major + ":" + minor);
    if (!Files.exists(link)) {
      return null;
    }
    Path folder = link.toRealPath();
    String name = folder.getFileName().toString();
    if (!Files.exists(folder.resolve("partition"))) {
      return new BlockDevice(name, name, 0);
    }
    long start = Long.parseLong(Files.readString(folder.resolve("start")).strip());
    return new BlockDevice(
        name, folder.getName(folder.getNameCount() - 2).toString(), start * SYSFS_SECTOR_BYTES);
  }
}
