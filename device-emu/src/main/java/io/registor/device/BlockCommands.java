package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.Media;
import io.registor.device.model.BlockRequest;
import io.registor.device.model.DriveModel;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.concurrent.atomic.AtomicLong;

/** The NVM command set. Thread-safe: a command runs on the thread that brings it. */
final class BlockCommands {
  private static final int RANGE_BYTES = 16;
  private static final int DEALLOCATE_RANGES = 1 << 2;

  private final Media media;
  private final DriveModel model;
  private final AtomicLong bytesRead = new AtomicLong();
  private final AtomicLong bytesWritten = new AtomicLong();
  private final AtomicLong reads = new AtomicLong();
  private final AtomicLong writes = new AtomicLong();

  BlockCommands(DriveParts parts) {
    this.media = parts.media();
    this.model = parts.model();
  }

  void execute(Request request) throws StatusException {
    Command command = request.command();
    boolean flushesAll =
        command.opcode() == Command.FLUSH && command.namespace() == Command.ALL_NAMESPACES;
    require(command.namespace() == Command.NAMESPACE || flushesAll, Status.INVALID_NAMESPACE);
    BlockRequest done =
        switch (command.opcode()) {
          case Command.READ -> read(command, request.data());
          case Command.WRITE -> write(command, request.data());
          case Command.FLUSH -> BlockRequest.FLUSH;
          case Command.WRITE_ZEROES ->
              zero(
                  command.firstBlock(),
                  command.blockCount(),
                  command.deallocates(),
                  command.isDurable());
          case Command.DATASET_MANAGEMENT -> deallocate(command, request.data());
          default -> throw new StatusException(Status.INVALID_OPCODE);
        };
    if (done.durable()) {
      media.flush();
    }
    model.submit(done, () -> request.succeed(0));
  }

  /** A stored drive counts through its whole life, and any other from its start. */
  Health health() {
    Health stored = model.health();
    return stored != null
        ? stored
        : new Health(bytesRead.get(), bytesWritten.get(), reads.get(), writes.get());
  }

  private BlockRequest read(Command command, byte[] data) throws StatusException {
    require(data.length == command.blockCount() * Identify.BLOCK_BYTES, Status.INVALID_DATA_LENGTH);
    long address = address(command.firstBlock(), command.blockCount());
    media.read(address, data, 0, data.length);
    bytesRead.addAndGet(data.length);
    reads.incrementAndGet();
    return BlockRequest.read(address, data.length);
  }

  private BlockRequest write(Command command, byte[] data) throws StatusException {
    require(data.length == command.blockCount() * Identify.BLOCK_BYTES, Status.INVALID_DATA_LENGTH);
    require(media.isWritable(), Status.WRITE_PROTECTED);
    long address = address(command.firstBlock(), command.blockCount());
    media.write(address, data);
    bytesWritten.addAndGet(data.length);
    writes.incrementAndGet();
    return new BlockRequest(BlockRequest.Kind.WRITE, address, data.length, command.isDurable());
  }

  /** Unmapped blocks read as zeros, so the flash is never written for this. */
  private BlockRequest zero(long firstBlock, long blocks, boolean deallocate, boolean durable)
      throws StatusException {
    require(media.isWritable(), Status.WRITE_PROTECTED);
    long address = address(firstBlock, blocks);
    media.zero(address, blocks * Identify.BLOCK_BYTES, deallocate);
    return new BlockRequest(
        BlockRequest.Kind.TRIM, address, blocks * Identify.BLOCK_BYTES, durable);
  }

  /**
   * Charges each range, and returns an empty one to complete after them. Linux sends a whole page
   * of ranges, however few count.
   */
  private BlockRequest deallocate(Command command, byte[] ranges) throws StatusException {
    int count = (command.dword(10) & 0xff) + 1;
    require(ranges.length >= count * RANGE_BYTES, Status.INVALID_DATA_LENGTH);
    require(media.isWritable(), Status.WRITE_PROTECTED);
    int end = (command.dword(11) & DEALLOCATE_RANGES) == 0 ? 0 : count * RANGE_BYTES;
    // A command that is refused has changed nothing.
    for (int at = 0; at < end; at += RANGE_BYTES) {
      address(firstBlockOf(ranges, at), blocksOf(ranges, at));
    }
    for (int at = 0; at < end; at += RANGE_BYTES) {
      model.submit(zero(firstBlockOf(ranges, at), blocksOf(ranges, at), true, false), () -> {});
    }
    return new BlockRequest(BlockRequest.Kind.TRIM, 0, 0, false);
  }

  private static long firstBlockOf(byte[] ranges, int at) {
    return LittleEndian.getLong(ranges, at + 8);
  }

  private static long blocksOf(byte[] ranges, int at) {
    return Integer.toUnsignedLong(LittleEndian.getInt(ranges, at + 4));
  }

  private long address(long firstBlock, long blocks) throws StatusException {
    require(
        firstBlock >= 0 && firstBlock <= media.capacityBytes() / Identify.BLOCK_BYTES - blocks,
        Status.LBA_OUT_OF_RANGE);
    return firstBlock * Identify.BLOCK_BYTES;
  }
}
