package io.registor.layout.linux;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An NVMe namespace that takes passthrough commands (include/uapi/linux/nvme_ioctl.h). Thread-safe.
 */
public final class NvmeDisk implements AutoCloseable {
  private static final long NVME_IOCTL_ADMIN_CMD = 0xc0484e41L;
  private static final long NVME_IOCTL_IO_CMD = 0xc0484e43L;
  private static final Path DISKS = Path.of("/sys/block");
  private static final int PAGE_BYTES = 4096;

  // The ioctl's structure has the opcode and dwords 1 to 3 and 10 to 15 where a command has them.
  private static final int STRUCTURE_BYTES = 72;
  private static final int DATA_ADDRESS_OFFSET = 24;
  private static final int DATA_LENGTH_OFFSET = 36;
  private static final int TIMEOUT_OFFSET = 64;
  private static final int RESULT_OFFSET = 68;

  /** A time-out resets the controller under the mounted file system, so a slow feed gets long. */
  private static final int TIMEOUT_MILLIS = 300_000;

  private static final int STATUS_MASK = 0x7ff;

  /**
   * How a command ended.
   *
   * @param status the status code type, then the status code
   */
  public record Outcome(int status, int result) {}

  private final String name;
  private final Descriptor descriptor;

  /** Opens a disk by its name, such as {@code nvme0n1}. */
  public NvmeDisk(String name) throws IOException {
    this.name = name;
    Path node = Path.of("/dev", name);
    BlockDevice device = BlockDevice.behind(node);
    if (device == null || !device.name().equals(name)) {
      throw new IOException("the node is not that disk's");
    }
    descriptor = new Descriptor(node);
  }

  /** The names of the namespaces whose model starts so. It sends nothing to any drive. */
  public static List<String> withModel(String prefix) throws IOException {
    List<String> names = new ArrayList<>();
    if (!Files.isDirectory(DISKS)) {
      return names;
    }
    try (DirectoryStream<Path> disks = Files.newDirectoryStream(DISKS, "nvme*")) {
      for (Path disk : disks) {
        String name = disk.getFileName().toString();
        Path model = disk.resolve("device/model");
        // One with a "c" in its name is a hidden path to another.
        if (name.matches("nvme[0-9]+n[0-9]+")
            && Files.exists(model)
            && Files.readString(model, ISO_8859_1).startsWith(prefix)) {
          names.add(name);
        }
      }
    }
    names.sort(null);
    return names;
  }

  public String name() {
    return name;
  }

  /** Sends a 64-byte command and waits for it. Linux takes an odd opcode's data to the drive. */
  public Outcome execute(boolean admin, byte[] command, byte[] data) throws IOException {
    boolean toDrive = (command[0] & 1) != 0;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment structure = arena.allocate(STRUCTURE_BYTES, Long.BYTES);
      MemorySegment buffer = arena.allocate(data.length, PAGE_BYTES);
      structure.set(JAVA_BYTE, 0, command[0]);
      MemorySegment.copy(command, 4, structure, JAVA_BYTE, 4, 3 * Integer.BYTES);
      MemorySegment.copy(command, 40, structure, JAVA_BYTE, 40, 6 * Integer.BYTES);
      structure.set(JAVA_LONG, DATA_ADDRESS_OFFSET, data.length == 0 ? 0 : buffer.address());
      structure.set(JAVA_INT, DATA_LENGTH_OFFSET, data.length);
      structure.set(JAVA_INT, TIMEOUT_OFFSET, TIMEOUT_MILLIS);
      if (toDrive) {
        MemorySegment.copy(data, 0, buffer, JAVA_BYTE, 0, data.length);
      }
      int status = descriptor.ioctl(admin ? NVME_IOCTL_ADMIN_CMD : NVME_IOCTL_IO_CMD, structure);
      if (!toDrive && status == 0) {
        MemorySegment.copy(buffer, JAVA_BYTE, 0, data, 0, data.length);
      }
      return new Outcome(status & STATUS_MASK, structure.get(JAVA_INT, RESULT_OFFSET));
    }
  }

  /** Waits for the commands under way. */
  @Override
  public void close() {
    descriptor.close();
  }
}
