package io.registor.host.internal.files;

import io.registor.host.internal.transport.CommandQueue;
import io.registor.host.internal.transport.CommandQueue.Reply;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.vendor.SearchCommand;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The host's handle on a view of a served folder. Any thread may close it. */
public final class FolderView {
  private static final AtomicInteger IDS = new AtomicInteger();

  private final CommandQueue queue;
  private final int id = IDS.incrementAndGet();
  private final Object asking = new Object();
  private int nextSequence;
  private boolean closed;

  public FolderView(CommandQueue queue) {
    this.queue = queue;
  }

  /** Sends records of requests, and returns those of the reply. That takes two round trips. */
  public RecordReader ask(byte[] requests) throws IOException {
    synchronized (asking) {
      int sequence;
      Reply asked;
      synchronized (this) {
        StatusException.require(!closed, Status.ABORTED);
        sequence = nextSequence++;
        asked = queue.submit(SearchCommand.files(id, sequence), requests);
      }
      return read(sequence, asked.await());
    }
  }

  /** Detaches its files, without waiting. */
  public synchronized void close() {
    if (!closed && nextSequence > 0) {
      queue.submit(SearchCommand.closeFiles(id), CommandQueue.NO_DATA);
    }
    closed = true;
  }

  private RecordReader read(int sequence, int length) throws IOException {
    if (length < 0) {
      throw new MalformedResultException("a listing is too long");
    }
    List<byte[]> pieces = new ArrayList<>();
    List<Reply> replies = new ArrayList<>();
    for (int from = 0; from < length; from += Identify.MAX_TRANSFER_BYTES) {
      pieces.add(new byte[Math.min(Identify.MAX_TRANSFER_BYTES, length - from)]);
      replies.add(queue.submit(SearchCommand.readFiles(id, sequence, from), pieces.getLast()));
    }
    for (Reply reply : replies) {
      reply.await();
    }
    ByteBuffer whole = ByteBuffer.allocate(length);
    for (byte[] piece : pieces) {
      whole.put(piece);
    }
    RecordReader reader = new RecordReader();
    reader.append(whole.array());
    return reader;
  }
}
