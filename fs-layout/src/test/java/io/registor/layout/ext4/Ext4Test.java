package io.registor.layout.ext4;

import static io.registor.layout.E2fsprogs.debugfs;
import static io.registor.layout.E2fsprogs.image;
import static io.registor.layout.E2fsprogs.run;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import io.registor.layout.MemoryVolume;
import io.registor.layout.PageCache;
import io.registor.layout.Volume;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Ext4Test {
  private static final Pattern DEBUGFS_RANGE =
      Pattern.compile("\\((\\d+)(?:-(\\d+))?(\\[u])?\\):(\\d+)");
  private static final int NAMES = 700;
  private static final String LONG_TARGET = "long/".repeat(20);

  @TempDir static Path source;
  @TempDir static Path shared;
  @TempDir Path scratch;

  private MemoryVolume volume;

  @BeforeAll
  static void writeFiles() throws IOException {
    Random random = new Random(1);
    for (int size : new int[] {0, 1, 60, 61, 120, 1024, 4097, 300_000}) {
      Files.write(source.resolve("size" + size), bytes(random, size));
    }
    // With 1 KiB blocks, two levels of extent index or three of indirect blocks.
    try (RandomAccessFile file = new RandomAccessFile(source.resolve("islands").toFile(), "rw")) {
      for (int island = 1; island <= 400; island++) {
        file.seek(island < 400 ? island * 8192L : 68L << 20);
        file.write(bytes(random, 700));
      }
    }
    Files.createDirectories(source.resolve("small/inner"));
    Files.write(source.resolve("small/inner/file"), bytes(random, 5000));
    Files.createDirectory(source.resolve("many"));
    for (int index = 0; index < NAMES; index++) {
      Files.write(source.resolve("many").resolve(nameOf(index)), bytes(random, index % 3));
    }
    Files.createSymbolicLink(source.resolve("short"), Path.of("size1"));
    Files.createSymbolicLink(source.resolve("long"), Path.of(LONG_TARGET + "x"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-t ext4 -b 4096",
        "-t ext4 -b 1024 -O metadata_csum_seed",
        "-t ext4 -b 2048 -O ^64bit,^flex_bg,^metadata_csum,uninit_bg",
        "-t ext4 -b 1024 -O ^metadata_csum,uninit_bg -I 512",
        "-t ext4 -b 1024 -g 256 -O meta_bg,^resize_inode,^has_journal",
        "-t ext4 -b 1024 -g 256 -O meta_bg,^resize_inode,^has_journal,^sparse_super",
        "-t ext4 -b 1024 -C 2048 -O bigalloc",
        "-t ext4 -b 4096 -O inline_data,large_dir,ea_inode,sparse_super2",
        "-t ext4 -b 1024 -O inline_data,casefold,encrypt",
        "-t ext4 -b 65536 -O ^has_journal,inline_data",
        "-t ext4 -b 1024 -I 128",
        "-t ext3 -b 4096",
        "-t ext2 -b 1024 -O ^filetype,^dir_index"
      })
  void readsWhatMke2fsWroteWhereDebugfsSeesIt(String options) throws IOException {
    Path image =
        image(
            scratch.resolve("image"),
            source,
            options.contains("65536") ? "48M" : "16M",
            options + " -N 1024");
    run("e2fsck", "-fyD", image);
    Ext4 system = open(image);

    assertSameFolder(system, system.root(), system.root(), source);
    int blockBytes = Integer.parseInt(options.split(" ", -1)[3]);
    for (String name : List.of("islands", "size300000")) {
      assertThat(blocksOf(system.extents(find(system, name)), blockBytes))
          .isNotEmpty()
          .isEqualTo(blocksByDebugfs(image, name));
    }
  }

  @Test
  void marksUnwrittenExtents() throws IOException {
    Path image = ordinaryImage();
    debugfs(image, "fallocate size4097 10 19");
    Ext4 system = open(image);

    List<FileExtent> extents = system.extents(find(system, "size4097"));

    assertThat(extents.getLast().kind()).isEqualTo(FileExtent.Kind.UNWRITTEN);
    assertThat(blocksOf(extents, 1024)).isEqualTo(blocksByDebugfs(image, "size4097"));
  }

  @ParameterizedTest
  @CsvSource({"half_md4,1", "half_md4,2", "tea,1", "tea,2", "legacy,1", "legacy,2"})
  void findsANameThroughTheIndexAlone(String algorithm, int signedness) throws IOException {
    Path image = ordinaryImage();
    debugfs(
        image,
        "ssv def_hash_version " + algorithm,
        "ssv flags " + signedness,
        "ln size1 many/größe-€");
    run("e2fsck", "-fyD", image);
    assertThat(debugfs(image, "htree many")).contains("Indirect levels: 1");
    Ext4 system = open(image);
    Inode many = find(system, "many");
    volume.reads.clear();

    assertThat(system.find(many, "größe-€".getBytes(UTF_8))).isNotNull();
    assertThat(volume.reads.stream().mapToInt(read -> read.target().length).sum())
        .isLessThan((int) many.sizeBytes() / 4);
    assertThat(system.find(many, "absent".getBytes(UTF_8))).isNull();
    for (int index = 0; index < NAMES; index++) {
      assertThat(system.find(many, nameOf(index).getBytes(UTF_8))).as(nameOf(index)).isNotNull();
    }
  }

  @Test
  void aFolderAndItsInodesTakeFewRoundTrips() throws IOException {
    Ext4 system = open(ordinaryImage());
    Inode many = find(system, "many");
    volume.roundTrips = 0;

    List<DirectoryEntry> entries = system.list(many, system.root());
    system.expect(entries);
    for (DirectoryEntry entry : entries) {
      system.inode(entry);
    }

    assertThat(entries).hasSize(NAMES);
    assertThat(volume.roundTrips).isLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "feature needs_recovery, --drive kernel",
    "ssv state 0, --drive kernel",
    "feature compression, feature compression",
    "feature dirdata, feature dirdata",
    "feature FEATURE_I27, feature incompat 0x8000000",
    "ssv blocks_count 16000000, superblock: it counts 16000000 blocks",
    "sif size4097 flags 0x80800, the file is encrypted",
    "sif / flags 0x80800, the directory is encrypted",
    "sif size4097 block[5] 0x7000000, data lies outside the file system",
    "sif size4097 block[0] 0, extent tree of inode",
    "sif size4097 links_count 0, is deleted",
    "sif size4097 size 0x7000000000000, impossible size"
  })
  void refusesByName(String request, String complaint) throws IOException {
    Path image = ordinaryImage();
    debugfs(image, request);

    assertThatThrownBy(
            () -> {
              Ext4 system = open(image);
              system.extents(find(system, "size4097"));
            })
        .isInstanceOf(LayoutException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void aDirectoryInsideItselfIsDamage() throws IOException {
    Path image = ordinaryImage();
    debugfs(image, "ln small small/inner/loop");

    assertThatThrownBy(() -> describe(open(image))).hasMessageContaining("its parent is another");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-t ext4 -O inline_data", "-t ext4 -O inline_data,^metadata_csum", "-t ext2"})
  void damageGivesANamedErrorOrWithChecksumsTheSameFiles(String options) throws IOException {
    Path image = image(scratch.resolve("image"), source, "16M", options + " -b 1024 -N 1024");
    run("e2fsck", "-fyD", image);
    List<Object> sound = describe(open(image));
    List<Volume.Read> metadata = List.copyOf(volume.reads);
    Set<String> structures = new TreeSet<>();

    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Volume.Read read = metadata.get(random.nextInt(metadata.size()));
      // Headers lie at the start of a block.
      int at =
          (int) read.address()
              + random.nextInt(read.target().length / 1024) * 1024
              + random.nextInt(random.nextBoolean() ? 48 : 1024);
      byte original = volume.bytes[at];
      volume.bytes[at] = (byte) (original ^ random.nextInt(1, 256));
      try {
        List<Object> seen = describe(open(new MemoryVolume(volume.bytes)));
        if (options.endsWith("inline_data")) {
          assertThat(seen).as("seed %d", seed).isEqualTo(sound);
        }
      } catch (LayoutException e) {
        assertThat(e.getMessage()).as("seed %d", seed).containsPattern("ext4|encrypted");
        structures.add(e.getMessage().replaceAll("damaged ext4 (\\w+).*", "$1"));
      }
      volume.bytes[at] = original;
    }

    assertThat(structures).contains("directory").hasSizeGreaterThan(1);
  }

  private Path ordinaryImage() throws IOException {
    Path made = shared.resolve("image");
    if (!Files.exists(made)) {
      image(made, source, "6M", "-t ext4 -b 1024 -N 1024");
    }
    return Files.copy(made, scratch.resolve("image"));
  }

  private Ext4 open(Path image) throws IOException {
    volume = new MemoryVolume(Files.readAllBytes(image));
    return open(volume);
  }

  private static Ext4 open(Volume volume) throws IOException {
    PageCache cache = new PageCache(volume);
    return new Ext4(cache, Ext4.findIn(cache).getFirst());
  }

  private static Inode find(Ext4 system, String name) throws IOException {
    return system.inode(system.find(system.root(), name.getBytes(UTF_8)));
  }

  private void assertSameFolder(Ext4 system, Inode folder, Inode parent, Path original)
      throws IOException {
    List<String> names = new ArrayList<>();
    for (DirectoryEntry entry : system.list(folder, parent)) {
      String name = new String(entry.name(), UTF_8);
      if (name.equals("lost+found")) {
        continue;
      }
      names.add(name);
      Inode inode = system.inode(entry);
      Path path = original.resolve(name);
      assertThat(system.find(folder, entry.name()).inodeNumber()).isEqualTo(inode.number());
      switch (inode.type()) {
        case DIRECTORY -> assertSameFolder(system, inode, folder, path);
        case LINK ->
            assertThat(new String(system.target(inode), UTF_8))
                .isEqualTo(Files.readSymbolicLink(path).toString());
        case FILE, SPECIAL ->
            assertThat(Arrays.mismatch(content(system, inode), Files.readAllBytes(path)))
                .as(name)
                .isEqualTo(-1);
      }
    }
    assertThat(names).isEqualTo(Arrays.stream(original.toFile().list()).sorted().toList());
  }

  private byte[] content(Ext4 system, Inode file) throws IOException {
    byte[] content = new byte[(int) file.sizeBytes()];
    for (FileExtent extent : system.extents(file)) {
      System.arraycopy(
          volume.bytes,
          (int) extent.physical(),
          content,
          (int) extent.logical(),
          (int) Math.min(extent.length(), content.length - extent.logical()));
    }
    return content;
  }

  /** Every name, size and extent. */
  private static List<Object> describe(Ext4 system) throws IOException {
    List<Object> facts = new ArrayList<>();
    describe(system, system.root(), system.root(), facts);
    return facts;
  }

  private static void describe(Ext4 system, Inode folder, Inode parent, List<Object> facts)
      throws IOException {
    List<DirectoryEntry> entries = system.list(folder, parent);
    if (!entries.isEmpty()) {
      facts.add(system.find(folder, entries.getLast().name()) != null);
    }
    for (DirectoryEntry entry : entries) {
      Inode inode = system.inode(entry);
      facts.add(new String(entry.name(), ISO_8859_1));
      facts.add(inode.sizeBytes());
      if (inode.type() == Inode.Type.DIRECTORY) {
        describe(system, inode, folder, facts);
      } else if (inode.type() == Inode.Type.FILE) {
        facts.addAll(system.extents(inode));
      }
    }
  }

  /** Each block's address by its number in the file, negated if it is unwritten. */
  private static Map<Long, Long> blocksOf(List<FileExtent> extents, int blockBytes) {
    Map<Long, Long> blocks = new TreeMap<>();
    for (FileExtent extent : extents) {
      int sign = extent.kind() == FileExtent.Kind.UNWRITTEN ? -1 : 1;
      for (long done = 0; done < extent.length(); done += blockBytes) {
        blocks.put(
            (extent.logical() + done) / blockBytes, sign * (extent.physical() + done) / blockBytes);
      }
    }
    return blocks;
  }

  private static Map<Long, Long> blocksByDebugfs(Path image, String name) throws IOException {
    Map<Long, Long> blocks = new TreeMap<>();
    Matcher range = DEBUGFS_RANGE.matcher(debugfs(image, "stat " + name));
    while (range.find()) {
      long first = Long.parseLong(range.group(1));
      long last = range.group(2) == null ? first : Long.parseLong(range.group(2));
      int sign = range.group(3) == null ? 1 : -1;
      for (long block = first; block <= last; block++) {
        blocks.put(block, sign * (Long.parseLong(range.group(4)) + block - first));
      }
    }
    return blocks;
  }

  /** Of all lengths, and long enough in all for an index of two levels. */
  private static String nameOf(int index) {
    return index + "n".repeat(index < 100 ? index : 150 + index % 100);
  }

  private static byte[] bytes(Random random, int count) {
    byte[] bytes = new byte[count];
    for (int at = 0; at < count; at++) {
      bytes[at] = (byte) random.nextInt(1, 256);
    }
    return bytes;
  }
}
