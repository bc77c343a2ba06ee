package io.registor.device.folder;

import io.registor.device.media.FileKey;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The names that one view follows. One thread uses it at a time. */
final class Follower {

  private static final long LOOK_NANOS = 50_000_000;
  private static final int LOOKS_PER_POLL = 20;

  private final FileView view;
  private final Root root;
  private final List<Tail> tails = new ArrayList<>();
  private final List<Long> retired = new ArrayList<>();
  private final Map<Path, List<Path>> listings = new HashMap<>();

  Follower(FileView view, Root root) {
    this.view = view;
    this.root = root;
  }

  void follow(byte[] name, boolean rotates) throws StatusException {
    StatusException.require(tails.size() < FileRecords.MAX_FOLLOWED, Status.LIMIT_EXCEEDED);
    tails.add(new Tail(this, root, tails.size(), name, rotates));
  }

  /** Waits up to a second for something to report. */
  void poll(RecordWriter out) {
    retired.forEach(view::detach);
    retired.clear();
    int before = out.size();
    for (int look = 0; look < LOOKS_PER_POLL && out.size() == before && !view.isClosed(); look++) {
      LockSupport.parkNanos(look == 0 ? 0 : LOOK_NANOS);
      Set<FileKey> held = new HashSet<>();
      for (Tail tail : tails) {
        tail.lookAtFiles(out);
        tail.addKeysTo(held);
      }
      for (Tail tail : tails) {
        tail.lookAtName(held, out);
      }
      listings.clear();
    }
  }

  long attach(LogFile file) throws IOException {
    return view.attach(file);
  }

  /** The host may read it until it polls again. */
  void retire(long address) {
    retired.add(address);
  }

  /** Each folder is read once in a look, however many names are in it. */
  List<Path> list(Path folder) throws IOException {
    List<Path> entries = listings.get(folder);
    if (entries == null) {
      entries = root.list(folder);
      listings.put(folder, entries);
    }
    return entries;
  }
}
