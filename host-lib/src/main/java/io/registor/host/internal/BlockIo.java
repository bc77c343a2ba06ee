package io.registor.host.internal;

import io.registor.host.internal.transport.CommandQueue;
import io.registor.host.internal.transport.CommandQueue.Reply;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Namespace;
import io.registor.protocol.nvme.StatusException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any NVMe drive's bytes, through standard commands. Thread-safe. */
public final class BlockIo {
  /** A read that is under way. */
  public interface Pending {
    /** Waits until the bytes are in their place. */
    void await() throws StatusException;
  }

  /** Blocks that hold more than was wanted. They are copied once, whoever waits. */
  private static final class Copy implements Pending {
    private final Reply reply;
    private @Nullable Runnable copy;

    Copy(Reply reply, byte[] blocks, int skipped, byte[] target, int from, int length) {
      this.reply = reply;
      this.copy = () -> System.arraycopy(blocks, skipped, target, from, length);
    }

    @Override
    public synchronized void await() throws StatusException {
      reply.await();
      if (copy != null) {
        copy.run();
      }
      copy = null;
    }
  }

  private final CommandQueue queue;
  private final Namespace namespace;

  BlockIo(CommandQueue queue, Namespace namespace) {
    this.queue = queue;
    this.namespace = namespace;
  }

  public Namespace namespace() {
    return namespace;
  }

  /** Reads any bytes, by the blocks that hold them. */
  public void read(long address, byte[] target, int from, int length) throws StatusException {
    startRead(address, target, from, length).await();
  }

  /** Whole blocks that fill the whole target, and fit one command, are not copied. */
  public Pending startRead(long address, byte[] target, int from, int length) {
    int blockBytes = namespace.blockBytes();
    List<Pending> parts = new ArrayList<>(1);
    for (int done = 0; done < length; ) {
      int skipped = (int) ((address + done) % blockBytes);
      int count = Math.min(length - done, namespace.maxTransferBytes() - skipped);
      int blocks = Math.ceilDiv(skipped + count, blockBytes);
      boolean direct = count == target.length && count == blocks * blockBytes;
      byte[] data = direct ? target : new byte[blocks * blockBytes];
      Reply reply = submit(Command.read((address + done) / blockBytes, blocks), data);
      int at = from + done;
      parts.add(direct ? reply::await : new Copy(reply, data, skipped, target, at, count));
      done += count;
    }
    return () -> {
      for (Pending part : parts) {
        part.await();
      }
    };
  }

  /** Writes whole blocks. A {@code durable} write needs no flush. */
  public void write(long address, byte[] source, boolean durable) throws StatusException {
    int blockBytes = namespace.blockBytes();
    if (address % blockBytes != 0 || source.length % blockBytes != 0) {
      throw new IllegalArgumentException("a write is of whole blocks");
    }
    List<Reply> replies = new ArrayList<>(1);
    for (int from = 0; from < source.length; from += namespace.maxTransferBytes()) {
      byte[] data =
          Arrays.copyOfRange(
              source, from, Math.min(source.length, from + namespace.maxTransferBytes()));
      replies.add(
          submit(
              Command.write((address + from) / blockBytes, data.length / blockBytes, durable),
              data));
    }
    for (Reply reply : replies) {
      reply.await();
    }
  }

  public void flush() throws StatusException {
    submit(Command.of(Command.FLUSH), CommandQueue.NO_DATA).await();
  }

  private Reply submit(Command command, byte[] data) {
    return queue.submit(command.forNamespace(namespace.id()), data);
  }
}
