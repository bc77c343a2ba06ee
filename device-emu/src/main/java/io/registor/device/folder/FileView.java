package io.registor.device.folder;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.FileKey;
import io.registor.protocol.files.FileRecords;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The files that one search of one host has asked for. They stay attached until it is closed. One
 * thread at a time may have it answer, and any may close it.
 */
public final class FileView {
  private final ServedFolder folder;
  private final Follower follower;
  private final Set<Long> addresses = new HashSet<>();
  private final Map<FileKey, Integer> folderNumbers = new HashMap<>();
  private volatile boolean closed;

  FileView(ServedFolder folder) {
    this.folder = folder;
    this.follower = new Follower(this, folder.root);
  }

  /** Turns records of requests into those of their replies. It may wait for a second. */
  public byte[] answer(byte[] requests) throws StatusException {
    RecordWriter out = new RecordWriter(Integer.MAX_VALUE);
    RecordReader in = new RecordReader();
    in.append(requests);
    try {
      while (!closed && in.next()) {
        require(out.size() < ServedFolder.MAX_REPLY_BYTES, Status.LIMIT_EXCEEDED);
        long option = in.type() == FileRecords.POLL ? 0 : in.payload().number();
        switch (in.type()) {
          case FileRecords.LIST ->
              new Lister(this, folder.root, out).list(in.payload().rest(), option);
          case FileRecords.FOLLOW -> follower.follow(in.payload().rest(), option != 0);
          case FileRecords.POLL -> follower.poll(out);
          default -> throw new StatusException(Status.INVALID_FIELD);
        }
      }
    } catch (MalformedResultException e) {
      throw new StatusException(Status.INVALID_FIELD, e);
    }
    require(!closed, Status.ABORTED);
    require(!in.hasRemaining(), Status.INVALID_DATA_LENGTH);
    return out.take();
  }

  public synchronized void close() {
    closed = true;
    addresses.forEach(folder.attachments()::detach);
    addresses.clear();
  }

  boolean isClosed() {
    return closed;
  }

  /** Opens it too, so that it can be read whatever becomes of its name, if there is room. */
  long attach(LogFile file) throws IOException {
    try {
      file.mark();
    } catch (IOException e) {
      file.close();
      throw e;
    }
    if (!file.isPinned() && folder.attachments().isHalfOpen()) {
      file.close();
    }
    return add(file);
  }

  private synchronized long add(LogFile file) throws IOException {
    boolean full = folder.attachments().size() >= ServedFolder.MAX_FILES;
    long address = folder.attachments().attach(file);
    if (closed || full) {
      folder.attachments().detach(address);
      throw new IOException(
          "the drive's searches have listed over " + ServedFolder.MAX_FILES + " files");
    }
    addresses.add(address);
    return address;
  }

  synchronized void detach(long address) {
    addresses.remove(address);
    folder.attachments().detach(address);
  }

  int numberOf(FileKey key) {
    return folderNumbers.computeIfAbsent(key, _ -> folderNumbers.size());
  }
}
