package io.registor.host.internal.files;

import io.registor.host.internal.BlockIo;
import io.registor.layout.PageCache;
import io.registor.layout.Partition;
import io.registor.layout.ext4.Ext4;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files of a drive that holds ext4. If several partitions do, the root has a folder for each.
 * Nothing is read before the first call.
 */
public final class Ext4Tree implements FileTree {
  private final BlockIo blocks;
  private @Nullable DriveFile root;

  private Ext4Tree(BlockIo blocks) {
    this.blocks = blocks;
  }

  public static FileTree in(BlockIo blocks) {
    return new Ext4Tree(blocks);
  }

  @Override
  public void check() throws IOException {
    root();
  }

  private DriveFile root() throws IOException {
    if (root == null) {
      PageCache cache = new PageCache(new BlockVolume(blocks));
      List<Partition> partitions = Ext4.findIn(cache);
      root =
          partitions.size() == 1
              ? Ext4File.root(new Ext4(cache, partitions.getFirst()))
              : new PartitionsFolder(cache, partitions);
    }
    return root;
  }

  @Override
  public DriveFile find(byte[] path) throws IOException {
    DriveFile top = root();
    if (path.length == 0) {
      throw new NoSuchFileException("");
    }
    return top instanceof PartitionsFolder folder
        ? folder.resolve(path)
        : ((Ext4File) top).resolve(path);
  }
}
