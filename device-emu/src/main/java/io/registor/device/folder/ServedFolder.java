package io.registor.device.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.media.AttachmentTable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;

/** A folder whose files hosts may attach, read-only and uncopied. Thread-safe. */
public final class ServedFolder {
  /** Attached at once, for all hosts. */
  static final int MAX_FILES = 2_000_000;

  static final int MAX_REPLY_BYTES = 64 << 20;
  static final String NOT_REGULAR = "a FIFO, socket or device is not opened by the drive";

  private static final int MAX_OPEN_FILES = 16_384;

  final Root root;
  private final AttachmentTable attachments;

  public ServedFolder(Path folder, AttachmentTable attachments) throws IOException {
    this(new Root(folder), attachments);
  }

  private ServedFolder(Root root, AttachmentTable attachments) {
    this.root = root;
    this.attachments = attachments;
  }

  /** For a daemon, whose name stays the same when it is started again. */
  public static ServedFolder open(Path folder, int pageBytes) throws IOException {
    Root root = new Root(folder);
    if (!Files.isReadable(root.path())) {
      throw new AccessDeniedException(folder.toString());
    }
    BasicFileAttributes attributes = Root.stat(root.path());
    UUID id = UUID.nameUUIDFromBytes((root.path() + " " + attributes.fileKey()).getBytes(UTF_8));
    return new ServedFolder(root, new AttachmentTable(pageBytes, MAX_OPEN_FILES, id));
  }

  /** The drive's media. */
  public AttachmentTable attachments() {
    return attachments;
  }

  public FileView newView() {
    return new FileView(this);
  }
}
