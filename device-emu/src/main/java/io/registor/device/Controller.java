package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.media.Media;
import io.registor.device.model.DriveModel;
import io.registor.device.model.SearchModel;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Identify;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchOpcode;

/**
 * Checks and executes commands, on the drive's one controller thread. It never waits for a search:
 * a feed is completed later, by the worker that has its results.
 */
final class Controller {
  private final DriveParts parts;
  private final Media media;
  private final DriveModel model;
  private final SearchTable searches;

  Controller(DriveParts parts) {
    this.parts = parts;
    this.media = parts.media();
    this.model = new DriveModel(parts.profile());
    this.searches = new SearchTable(parts, model);
  }

  void execute(Request request) {
    try {
      checkTransfer(request);
      if (request.isAdmin()) {
        identify(request);
        return;
      }
      require(request.command().namespace() == Command.NAMESPACE, Status.INVALID_NAMESPACE);
      if (request.command().opcode() == Command.READ) {
        read(request);
      } else {
        search(SearchCommand.parse(request.command()), request);
      }
    } catch (StatusException e) {
      request.fail(e.status());
    } catch (RuntimeException | Error e) {
      request.crash(e);
    }
  }

  void shutDown() {
    searches.closeAll();
  }

  private static void checkTransfer(Request request) throws StatusException {
    Command command = request.command();
    int length = request.data().length;
    require(!command.hasUnsupportedFlags(), Status.INVALID_FIELD);
    require(length <= Identify.MAX_TRANSFER_BYTES, Status.INVALID_FIELD);
    require(command.dataBytes() == length, Status.INVALID_DATA_LENGTH);
    require(command.movesData() || length == 0, Status.INVALID_DATA_LENGTH);
  }

  private void identify(Request request) throws StatusException {
    Command command = request.command();
    byte[] data = request.data();
    require(command.opcode() == Command.IDENTIFY, Status.INVALID_OPCODE);
    require(data.length == Identify.BYTES, Status.INVALID_DATA_LENGTH);
    if (command.subject() == Command.IDENTIFY_CONTROLLER) {
      Identify.writeController(data, "EMBEDDED", "Registor emulated SSD", "1");
      parts.profile().limits().write(data);
    } else {
      require(command.subject() == Command.IDENTIFY_NAMESPACE, Status.INVALID_FIELD);
      require(command.namespace() == Command.NAMESPACE, Status.INVALID_NAMESPACE);
      Identify.writeNamespace(data, capacityBlocks());
    }
    request.succeed(0);
  }

  private void read(Request request) throws StatusException {
    long first = request.command().firstBlock();
    int count = request.command().blockCount();
    byte[] data = request.data();
    require(data.length == count * Identify.BLOCK_BYTES, Status.INVALID_DATA_LENGTH);
    require(first >= 0 && first <= capacityBlocks() - count, Status.LBA_OUT_OF_RANGE);
    media.read(first * Identify.BLOCK_BYTES, data, 0, data.length);
    model.read(first * Identify.BLOCK_BYTES, data.length);
    request.succeed(0);
  }

  private void search(SearchCommand command, Request request) throws StatusException {
    switch (command.opcode()) {
      case PROGRAM -> request.succeed(searches.load(command, request.data()));
      case OPEN_RAW -> request.succeed(searches.openRaw(command));
      case FEED -> searches.get(command).feed(command, request);
      case FETCH -> searches.get(command).fetch(command, request);
      case NEXT_BATCH -> searches.get(command).nextBatch(command, request);
      case SYNC_DATA_READ, ASYNC_DATA_READ -> readRaw(command, request);
      case EXPORT -> request.succeed(searches.get(command).export(command, request.data()));
      case REPORT -> request.succeed(searches.get(command).report(command, request.data()));
      case CLOSE -> {
        searches.get(command).acknowledge(command.acknowledged());
        searches.close(command.search());
        request.succeed(0);
      }
    }
  }

  private void readRaw(SearchCommand command, Request request) throws StatusException {
    SearchModel search = searches.get(command).model();
    byte[] data = request.data();
    require(data.length > 0, Status.INVALID_DATA_LENGTH);
    require(command.offset() <= media.capacityBytes() - data.length, Status.LBA_OUT_OF_RANGE);
    // Charged first: whether a read past an early stop still finds its file is a matter of timing.
    if (command.opcode() == SearchOpcode.SYNC_DATA_READ) {
      search.readAndWait(data.length);
    } else {
      search.readAhead(command.offset(), data.length);
    }
    media.read(command.offset(), data, 0, data.length);
    request.succeed(0);
  }

  private long capacityBlocks() {
    return media.capacityBytes() / Identify.BLOCK_BYTES;
  }
}
