package io.registor.fuzz;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/** Small volumes from {@code mke2fs}, which between them have each structure that is read. */
final class Images {
  private static final int SECTOR = 512;
  private static final int FIRST_SECTOR = 8;
  private static final int GPT_HEADER_BYTES = 92;
  private static final int GPT_ENTRY_BYTES = 128;
  private static final String UUID = "01234567-89ab-cdef-0123-456789abcdef";

  private Images() {}

  static List<byte[]> make(Path scratch) throws IOException {
    Path tree = tree(scratch.resolve("tree"));
    byte[] plain = format(tree, "-t ext4 -O ^metadata_csum,^uninit_bg,inline_data");
    byte[] indirect = format(tree, "-t ext2 -I 128");
    return List.of(
        plain,
        indirect,
        format(tree, "-t ext4 -O ^metadata_csum,uninit_bg,meta_bg,^resize_inode,large_dir -g 256"),
        format(tree, "-t ext4 -O metadata_csum,inline_data"),
        inLogicalPartition(indirect),
        inGpt(plain));
  }

  /** Makes a GPT's checksums right again, if its table is still where it was. */
  static void sealGpt(byte[] volume) {
    ByteBuffer bytes = ByteBuffer.wrap(volume).order(LITTLE_ENDIAN);
    if (volume[SECTOR] == 'E') {
      bytes.putInt(SECTOR + 88, crc(volume, 2 * SECTOR, GPT_ENTRY_BYTES)).putInt(SECTOR + 16, 0);
      bytes.putInt(SECTOR + 16, crc(volume, SECTOR, GPT_HEADER_BYTES));
    }
  }

  private static Path tree(Path root) throws IOException {
    Path indexed = Files.createDirectories(root.resolve("indexed"));
    for (int index = 0; index < 9; index++) {
      Files.createFile(indexed.resolve(String.valueOf(index).repeat(130)));
    }
    Files.writeString(Files.createDirectory(root.resolve("small")).resolve("a"), "a".repeat(90));
    Files.createSymbolicLink(root.resolve("short"), Path.of("small/a"));
    Files.createSymbolicLink(root.resolve("long"), Path.of("./".repeat(100) + "short"));
    try (RandomAccessFile sparse = new RandomAccessFile(root.resolve("sparse").toFile(), "rw")) {
      // More extents than an inode holds, and every level of indirect blocks.
      for (long block : new long[] {0, 8, 16, 24, 400, 70_000}) {
        sparse.seek(block * 1024);
        sparse.write('s');
      }
    }
    return root;
  }

  private static byte[] format(Path tree, String options) throws IOException {
    Path image = tree.resolveSibling("image");
    Files.deleteIfExists(image);
    // e2fsck indexes the large directory, and says with status 1 that it did.
    String script =
        "mke2fs -q -b 1024 -N 48 -U %s -E hash_seed=%s %s -O ^has_journal -d tree image 600k"
                .formatted(UUID, UUID, options)
            + " && { e2fsck -fyD image || [ $? = 1 ]; }";
    Path log = tree.resolveSibling("log");
    try {
      Process process =
          new ProcessBuilder("sh", "-c", script)
              .directory(tree.resolveSibling("").toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (process.waitFor() != 0) {
        throw new IOException("cannot make an image: " + Files.readString(log));
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    return Files.readAllBytes(image);
  }

  private static byte[] inLogicalPartition(byte[] fileSystem) {
    byte[] volume = behindTables(fileSystem);
    int sectors = fileSystem.length / SECTOR;
    bootRecord(volume, 0, 0x05, 1, sectors + FIRST_SECTOR - 1);
    bootRecord(volume, 1, 0x05, 1, sectors + FIRST_SECTOR - 2);
    bootRecord(volume, 2, 0x83, FIRST_SECTOR - 2, sectors);
    return volume;
  }

  private static byte[] inGpt(byte[] fileSystem) {
    byte[] volume = behindTables(fileSystem);
    bootRecord(volume, 0, 0xee, 1, volume.length / SECTOR - 1);
    ByteBuffer.wrap(volume)
        .order(LITTLE_ENDIAN)
        .put(SECTOR, "EFI PART".getBytes(US_ASCII))
        .putInt(SECTOR + 12, GPT_HEADER_BYTES)
        .putLong(SECTOR + 72, 2)
        .putInt(SECTOR + 80, 1)
        .putInt(SECTOR + 84, GPT_ENTRY_BYTES)
        .putLong(2 * SECTOR, 1)
        .putLong(2 * SECTOR + 32, FIRST_SECTOR)
        .putLong(2 * SECTOR + 40, volume.length / SECTOR - 1);
    sealGpt(volume);
    return volume;
  }

  private static byte[] behindTables(byte[] fileSystem) {
    byte[] volume = new byte[FIRST_SECTOR * SECTOR + fileSystem.length];
    System.arraycopy(fileSystem, 0, volume, FIRST_SECTOR * SECTOR, fileSystem.length);
    return volume;
  }

  private static void bootRecord(byte[] volume, int sector, int type, int first, int count) {
    ByteBuffer.wrap(volume, sector * SECTOR, SECTOR)
        .slice()
        .order(LITTLE_ENDIAN)
        .put(450, (byte) type)
        .putInt(454, first)
        .putInt(458, count)
        .putShort(510, (short) 0xaa55);
  }

  private static int crc(byte[] bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
