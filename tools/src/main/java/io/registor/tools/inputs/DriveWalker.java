package io.registor.tools.inputs;

import io.registor.host.internal.Input;
import io.registor.host.internal.files.DriveFile;
import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.files.GlobExpansion;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Walks the files inside a drive. The attributes that it gives are the files themselves. */
final class DriveWalker extends InputWalker<DriveFile.Entry> {
  private final FileTree tree;

  DriveWalker(Selection selection, Invocation invocation, FileTree tree) {
    super(selection, invocation);
    this.tree = tree;
    List<FileTree.Wish> wishes = new ArrayList<>();
    for (String operand : selection.operands()) {
      wishes.add(wish(operand, selection.directories == Selection.Directories.RECURSE));
    }
    tree.prefetch(wishes);
  }

  /** A glob needs the folders from its first wildcard down. */
  private static FileTree.Wish wish(String operand, boolean recursive) {
    int wildcard = GlobExpansion.firstWildcard(operand);
    int start = wildcard < 0 ? operand.length() : operand.lastIndexOf('/', wildcard) + 1;
    int depth = wildcard < 0 ? 0 : operand.substring(start).split("/", -1).length;
    return new FileTree.Wish(
        OsText.encode(start == 0 ? "/" : operand.substring(0, start)),
        recursive ? FileTree.Wish.WHOLE_TREE : depth);
  }

  @Override
  DriveFile.Entry operand(String name) {
    return new DriveFile.Entry() {
      @Override
      public byte[] name() {
        return OsText.encode(name);
      }

      @Override
      public DriveFile file(boolean followLinks) throws IOException {
        return tree.find(name());
      }
    };
  }

  @Override
  String baseName(DriveFile.Entry entry) {
    return OsText.decode(entry.name());
  }

  @Override
  DriveFile attributes(DriveFile.Entry name, boolean followLinks) throws IOException {
    return name.file(followLinks);
  }

  @Override
  Iterator<DriveFile.Entry> entries(DriveFile.Entry folder, BasicFileAttributes attributes)
      throws IOException {
    return ((DriveFile) attributes).entries();
  }

  @Override
  Input<Source> input(DriveFile.Entry file, BasicFileAttributes attributes, Source source) {
    return Input.inside((DriveFile) attributes, source);
  }
}
