package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.folder.FileView;
import io.registor.device.media.Media;
import io.registor.device.model.SearchModel;
import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Health;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchOpcode;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Checks and executes commands: those of searches on the drive's one controller thread, and others
 * on any. It never waits for a search: a feed is completed later, by the worker that has its
 * results.
 */
final class Controller {
  private final DriveParts parts;
  private final Media media;
  private final BlockCommands blocks;
  private final SearchTable searches;

  Controller(DriveParts parts) {
    this.parts = parts;
    this.media = parts.media();

    this.blocks = new BlockCommands(parts);
    this.searches = new SearchTable(parts, parts.model());
  }

  void execute(Drive.Step step, Request request) {
    try {
      request.checkTransfer();
      switch (step) {
        case ADMIN -> identify(request);
        case IO -> io(request);
        case LOSE_PORT -> searches.losePort(request.port());
        case CLOSE_PORT -> searches.closePort(request.port());
      }
    } catch (StatusException e) {
      request.fail(e.status());
    } catch (RuntimeException | Error e) {
      request.crash(e);
    }
  }

  Health health() {
    return blocks.health();
  }

  void shutDown() {
    searches.closeAll();
  }

  private void identify(Request request) throws StatusException {
    require(request.command().opcode() == Command.IDENTIFY, Status.INVALID_OPCODE);
    Identity.identify(parts, request.command(), request.data(), false);
    request.succeed(0);
  }

  private void io(Request request) throws StatusException {
    if (request.command().opcode() < Command.FIRST_VENDOR_OPCODE) {
      blocks.execute(request);
      return;
    }
    require(request.command().namespace() == Command.NAMESPACE, Status.INVALID_NAMESPACE);
    require(!request.port().closed, Status.ABORTED);
    search(SearchCommand.parse(request.command()), request);
  }

  private void search(SearchCommand command, Request request) throws StatusException {
    switch (command.opcode()) {
      case PROGRAM -> request.succeed(searches.load(command, request.data(), request.port()));
      case OPEN_RAW -> request.succeed(searches.openRaw(command, request.port()));
      case FEED -> searches.get(command, request.port()).feed(command, request);
      case FETCH -> searches.get(command, request.port()).fetch(command, request);
      case NEXT_BATCH -> searches.get(command, request.port()).nextBatch(command, request);
      case SYNC_DATA_READ, ASYNC_DATA_READ -> readRaw(command, request);
      case REPORT ->
          request.succeed(searches.get(command, request.port()).report(command, request.data()));
      case CLOSE -> {
        searches.get(command, request.port()).acknowledge(command.acknowledged());
        searches.close(command.search());
        request.succeed(0);
      }
      case FILES, FILES_READ, FILES_CLOSE -> files(command, request);
      case KEEP -> request.succeed(searches.keep(command.token(), request.port()) ? 1 : 0);
    }
  }

  private void files(SearchCommand command, Request request) throws StatusException {
    Supplier<FileView> views = parts.views();
    if (views == null) {
      throw new StatusException(Status.INVALID_OPCODE);
    }
    Map<Integer, ViewSlot> open = request.port().holdings.views;
    ViewSlot view = open.get(command.search());
    if (view == null) {
      require(
          command.opcode() == SearchOpcode.FILES && command.selector() == 0, Status.UNKNOWN_SEARCH);
      require(open.size() < SearchTable.MAX_SEARCHES, Status.LIMIT_EXCEEDED);
      view = new ViewSlot(views.get());
      open.put(command.search(), view);
    }
    if (command.opcode() == SearchOpcode.FILES) {
      view.ask(command.selector(), request);
      return;
    }
    if (command.opcode() == SearchOpcode.FILES_READ) {
      view.read(command.selector(), command.offset(), request.data());
    } else {
      open.remove(command.search());
      view.close();
    }
    request.succeed(0);
  }

  private void readRaw(SearchCommand command, Request request) throws StatusException {
    SearchModel search = searches.get(command, request.port()).model();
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
    if (search.isPaced()) {
      search.holdRead(command.offset(), data.length, () -> request.succeed(0));
    } else {
      request.succeed(0);
    }
  }
}
