package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.Media;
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

  BlockCommands(DriveParts parts, DriveModel model) {
    this.media = parts.media();
    this.model = model;
  }

  void execute(Request request) throws StatusException {
    Command command = request.command();
    boolean flushesAll =
        command.opcode() == Command.FLUSH && command.namespace() == Command.ALL_NAMESPACES;
    require(command.namespace() == Command.NAMESPACE || flushesAll, Status.INVALID_NAMESPACE);
    switch (command.opcode()) {
      case Command.READ -> read(command, request.data());
      case Command.WRITE -> write(command, request.data());
      case Command.FLUSH -> media.flush();
      case Command.WRITE_ZEROES -> writeZeroes(command);
      case Command.DATASET_MANAGEMENT -> deallocate(command, request.data());
      default -> throw new StatusException(Status.INVALID_OPCODE);
    }
    request.succeed(0);
  }

  Health health() {
    return new Health(bytesRead.get(), bytesWritten.get(), reads.get(), writes.get());
  }

  private void read(Command command, byte[] data) throws StatusException {
    require(data.length == command.blockCount() * Identify.BLOCK_BYTES, Status.INVALID_DATA_LENGTH);
    long address = address(command.firstBlock(), command.blockCount());
    media.read(address, data, 0, data.length);
    synchronized (model) {
      model.read(address, data.length);
    }
    bytesRead.addAndGet(data.length);
    reads.incrementAndGet();
  }

  private void write(Command command, byte[] data) throws StatusException {
    require(data.length == command.blockCount() * Identify.BLOCK_BYTES, Status.INVALID_DATA_LENGTH);
    require(media.isWritable(), Status.WRITE_PROTECTED);
    media.write(address(command.firstBlock(), command.blockCount()), data);
    if (command.isDurable()) {
      media.flush();
    }
    bytesWritten.addAndGet(data.length);
    writes.incrementAndGet();
  }

  private void writeZeroes(Command command) throws StatusException {
    require(media.isWritable(), Status.WRITE_PROTECTED);
    media.zero(
        address(command.firstBlock(), command.blockCount()),
        (long) command.blockCount() * Identify.BLOCK_BYTES,
        command.deallocates());
    if (command.isDurable()) {
      media.flush();
    }
  }

  /** Linux sends a whole page of ranges, however few count. */
  private void deallocate(Command command, byte[] ranges) throws StatusException {
    int count = (command.dword(10) & 0xff) + 1;
    require(ranges.length >= count * RANGE_BYTES, Status.INVALID_DATA_LENGTH);
    require(media.isWritable(), Status.WRITE_PROTECTED);
    for (int at = 0;
        at < count * RANGE_BYTES && (command.dword(11) & DEALLOCATE_RANGES) != 0;
        at += RANGE_BYTES) {
      long blocks = Integer.toUnsignedLong(LittleEndian.getInt(ranges, at + 4));
      media.zero(
          address(LittleEndian.getLong(ranges, at + 8), blocks),
          blocks * Identify.BLOCK_BYTES,
          true);
    }
  }

  private long address(long firstBlock, long blocks) throws StatusException {
    require(
        firstBlock >= 0 && firstBlock <= media.capacityBytes() / Identify.BLOCK_BYTES - blocks,
        Status.LBA_OUT_OF_RANGE);
    return firstBlock * Identify.BLOCK_BYTES;
  }
}
