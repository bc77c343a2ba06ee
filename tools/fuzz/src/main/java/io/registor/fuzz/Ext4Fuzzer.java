package io.registor.fuzz;

import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import io.registor.layout.PageCache;
import io.registor.layout.Partition;
import io.registor.layout.Volume;
import io.registor.layout.ext4.DirectoryEntry;
import io.registor.layout.ext4.Ext4;
import io.registor.layout.ext4.Inode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A volume, all of whose files are visited. A whole image would be mostly zeros, so the input
 * chooses one of {@link Images} and patches it. A patch has 7 bytes: which of the lines that are
 * not blank (16 bits), the place in that line (6 bits), its length less one (2 bits), and 4 bytes.
 */
public final class Ext4Fuzzer {
  private static final int LINE_BYTES = 64;
  private static final int PATCH_BYTES = 7;

  private static final List<byte[]> IMAGES = new ArrayList<>();
  private static final List<int[]> LINES = new ArrayList<>();

  private final Ext4 files;
  private final Partition partition;
  private final Set<Long> visited = new HashSet<>();

  private Ext4Fuzzer(Ext4 files, Partition partition) {
    this.files = files;
    this.partition = partition;
  }

  public static void fuzzerInitialize(String[] arguments) throws IOException {
    Corpus corpus = Corpus.of(arguments);
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] image : Images.make(corpus.scratch())) {
      Oracle.require(walk(image) > 10, "a seed cannot be read");
      seeds.add(Arrays.copyOf(new byte[] {(byte) IMAGES.size()}, 1 + 2 * PATCH_BYTES));
      IMAGES.add(image);
      LINES.add(usedLines(image));
    }
    corpus.seed(seeds);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    int choice = input.length == 0 ? 0 : (input[0] & 0xff) % IMAGES.size();
    byte[] image = IMAGES.get(choice).clone();
    int[] lines = LINES.get(choice);
    for (int at = 1; at + PATCH_BYTES <= input.length; at += PATCH_BYTES) {
      int line = lines[((input[at] & 0xff) | (input[at + 1] & 0xff) << Byte.SIZE) % lines.length];
      int place = input[at + 2] & 0xff;
      System.arraycopy(input, at + 3, image, line + place % LINE_BYTES, 1 + place / LINE_BYTES);
    }
    Images.sealGpt(image);
    try {
      walk(image);
    } catch (LayoutException e) {
      Oracle.requireDeliberate(e);
    }
  }

  private static int[] usedLines(byte[] image) {
    byte[] blank = new byte[LINE_BYTES];
    return IntStream.iterate(0, at -> at + LINE_BYTES < image.length, at -> at + LINE_BYTES)
        .filter(at -> !Arrays.equals(image, at, at + LINE_BYTES, blank, 0, LINE_BYTES))
        .toArray();
  }

  /** Returns how many inodes it met. */
  private static int walk(byte[] image) throws IOException {
    PageCache cache = new PageCache(volumeOf(image));
    int count = 0;
    for (Partition partition : Ext4.findIn(cache)) {
      Ext4Fuzzer walk = new Ext4Fuzzer(new Ext4(cache, partition), partition);
      Inode root = walk.files.root();
      walk.visit(root, root);
      count += walk.visited.size();
    }
    return count;
  }

  private void visit(Inode inode, Inode parent) throws IOException {
    if (!visited.add(inode.number())) {
      return;
    }
    Oracle.require(inode.sizeBytes() >= 0, "a negative size");
    Oracle.require(inode.modified().getEpochSecond() >= Integer.MIN_VALUE, "a time before 1901");
    switch (inode.type()) {
      case DIRECTORY -> visitEntries(inode, parent);
      case FILE -> checkExtents(files.extents(inode));
      case LINK -> Oracle.require(files.target(inode).length > 0, "an empty link");
      case SPECIAL -> {}
    }
  }

  private void visitEntries(Inode directory, Inode parent) throws IOException {
    // A search by name reads the index, even of a directory that cannot be listed.
    files.find(directory, new byte[] {'5'});
    List<DirectoryEntry> entries = files.list(directory, parent);
    files.expect(entries);
    for (DirectoryEntry entry : entries) {
      for (byte letter : entry.name()) {
        Oracle.require(letter != '/' && letter != 0, "a name holds a slash or a NUL");
      }
      try {
        files.find(directory, entry.name());
        visit(files.inode(entry), directory);
      } catch (LayoutException e) {
        Oracle.requireDeliberate(e);
      }
    }
  }

  private void checkExtents(List<FileExtent> extents) {
    long end = 0;
    for (FileExtent extent : extents) {
      Oracle.require(extent.logical() >= end && extent.length() > 0, "extents are out of order");
      long start = extent.physical() - partition.startBytes();
      Oracle.require(
          start >= 0 && start <= partition.sizeBytes() - extent.length(),
          "an extent lies outside its partition");
      end = extent.logicalEnd();
    }
  }

  private static Volume volumeOf(byte[] image) {
    return new Volume() {
      @Override
      public long sizeBytes() {
        return image.length;
      }

      @Override
      public void read(List<Read> reads) {
        for (Read read : reads) {
          System.arraycopy(
              image, Math.toIntExact(read.address()), read.target(), 0, read.target().length);
        }
      }
    };
  }
}
