package io.registor.tools.inputs;

import io.registor.host.DriveException;
import io.registor.host.internal.Input;
import io.registor.host.internal.Results;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.DriveFile;
import io.registor.host.internal.files.FileTree;
import io.registor.protocol.program.ProgramImage;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Iterator;

/** Walks the files inside a drive. The attributes that it gives are the files themselves. */
final class DriveWalker extends InputWalker<DriveFile.Entry> {
  private final FileTree tree;

  private DriveWalker(Selection selection, Invocation invocation, FileTree tree) {
    super(selection, invocation);
    this.tree = tree;
  }

  static Results<Source> search(
      Session session, ProgramImage program, Selection selection, Invocation invocation)
      throws DriveException {
    return session.searchInside(program, tree -> new DriveWalker(selection, invocation, tree));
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
