package io.registor.host.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.registor.protocol.files.FileEntry;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files of {@code serve --files}. Each question costs two round trips, so the drive lists
 * ahead, and all that it has said is remembered. Paths are held as one character for each byte.
 */
public final class ServedTree implements FileTree {
  /** What fits a capsule. */
  private static final int REQUEST_BYTES = 120 << 10;

  private static final int MAX_DEPTH = 64;

  private final FolderView view;
  private final Map<String, ServedFile> asked = new HashMap<>();
  private int aheadDepth = 1;

  public ServedTree(FolderView view) {
    this.view = view;
  }

  @Override
  public void prefetch(List<Wish> wishes) {
    Map<String, Integer> depths = new LinkedHashMap<>();
    for (Wish wish : wishes) {
      if (isAskable(wish.path())) {
        depths.merge(plain(wish.path()), wish.depth(), Math::max);
      }
      aheadDepth = wish.depth() == Wish.WHOLE_TREE ? Wish.WHOLE_TREE : aheadDepth;
    }
    try {
      ask(depths);
    } catch (IOException ignored) {
      // Each lookup meets it again, in its place.
    }
  }

  @Override
  public DriveFile find(byte[] path) throws IOException {
    if (!isAskable(path)) {
      throw path.length == 0 ? new NoSuchFileException("") : new IOException("File name too long");
    }
    String name = plain(path);
    ServedFile file = known(name);
    if (file == null) {
      ask(Map.of(name, 0));
      file = requireNonNull(asked.get(name));
    }
    ServedFile found = file.resolved();
    if (!found.isDirectory()
        && (path[path.length - 1] == '/'
            || (path.length > 1 && path[path.length - 1] == '.' && path[path.length - 2] == '/'))) {
      throw new NotDirectoryException(name);
    }
    return found;
  }

  /** The same folder, with its entries. */
  ServedFile listed(String folder) throws IOException {
    ask(Map.of(folder, aheadDepth));
    return requireNonNull(asked.get(folder)).resolved();
  }

  private @Nullable ServedFile known(String path) throws IOException {
    ServedFile file = asked.get(path);
    int slash = path.lastIndexOf('/');
    if (file != null || slash < 0 || path.endsWith("/..")) {
      return file;
    }
    ServedFile parent = known(path.substring(0, slash));
    return parent == null ? null : parent.resolved().child(path.substring(slash + 1));
  }

  private void ask(Map<String, Integer> depths) throws IOException {
    RecordWriter out = new RecordWriter(REQUEST_BYTES);
    List<String> sent = new ArrayList<>();
    for (Iterator<Map.Entry<String, Integer>> rest = depths.entrySet().iterator();
        rest.hasNext(); ) {
      Map.Entry<String, Integer> wish = rest.next();
      byte[] path = (wish.getKey().isEmpty() ? "/" : wish.getKey()).getBytes(ISO_8859_1);
      out.begin(FileRecords.LIST).number(wish.getValue()).bytes(path, 0, path.length).end();
      sent.add(wish.getKey());
      if (out.isFull() || !rest.hasNext()) {
        Reply reply = new Reply(view.ask(out.take()));
        for (String name : sent) {
          asked.put(name, reply.file(name, 0));
        }
        sent.clear();
      }
    }
  }

  private static boolean isAskable(byte[] path) {
    return path.length > 0 && path.length < FileRecords.MAX_PATH_BYTES;
  }

  /** Each name after a slash, without the empty ones and the dots. The root is the empty string. */
  private static String plain(byte[] path) {
    StringBuilder plain = new StringBuilder();
    for (String name : new String(path, ISO_8859_1).split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".")) {
        plain.append('/').append(name);
      }
    }
    return plain.toString();
  }

  /** Reads the drive's records, one ahead. */
  private final class Reply {
    private static final int NONE = -1;

    private final RecordReader in;
    private int type;

    Reply(RecordReader in) throws MalformedResultException {
      this.in = in;
      advance();
    }

    /** {@code place} is the file's path if its entry has no name, and else its folder's. */
    ServedFile file(String place, int depth) throws MalformedResultException {
      if (type != FileRecords.ENTRY || depth > MAX_DEPTH + 1) {
        throw new MalformedResultException("a listing is malformed");
      }
      FileEntry entry = FileEntry.read(in.payload());
      advance();
      String path =
          entry.name().length == 0 ? place : place + "/" + new String(entry.name(), ISO_8859_1);
      ServedFile target = entry.kind() == FileEntry.Kind.LINK ? file(path, depth + 1) : null;
      Map<String, ServedFile> children = null;
      if (type == FileRecords.OPEN) {
        children = new LinkedHashMap<>();
        for (advance(); type != FileRecords.CLOSE; ) {
          ServedFile child = file(path, depth + 1);
          children.put(new String(child.name(), ISO_8859_1), child);
        }
        advance();
      }
      return new ServedFile(ServedTree.this, path, entry, target, children);
    }

    private void advance() throws MalformedResultException {
      type = in.next() ? in.type() : NONE;
    }
  }
}
