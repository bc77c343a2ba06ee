package io.registor.device.tcp;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.LittleEndian;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;

/**
 * The admin command set of one controller, from one reset to the next. Its queue's thread owns it.
 */
final class AdminCommands {
  static final int MAX_EVENT_REQUESTS = 4;
  static final List<Integer> OPCODES =
      List.of(
          Command.GET_LOG_PAGE,
          Command.IDENTIFY,
          Command.ABORT,
          Command.SET_FEATURES,
          Command.GET_FEATURES,
          Command.EVENT_REQUEST,
          Command.KEEP_ALIVE);

  private static final int NOT_ABORTED = 1;
  private static final int RETAIN_EVENT = 1 << 15;

  /** An event of the SMART type, which names that log. */
  private static final int HEALTH_EVENT = 1 | ControllerData.HEALTH_LOG << 16;

  final Features features;
  private final ControllerData data;
  private final ArrayDeque<Exchange> eventRequests = new ArrayDeque<>();

  /** The warnings that the host has been told of, and whether it has yet to read the log. */
  private int announcedWarnings;

  private boolean eventsMasked;

  AdminCommands(ControllerData data, Features features) {
    this.data = data;
    this.features = features;
  }

  void execute(Exchange exchange) throws StatusException {
    Command command = exchange.command;
    require(!command.hasUnsupportedFlags(), Status.INVALID_FIELD);
    switch (command.opcode()) {
      case Command.IDENTIFY -> {
        data.identify(command, exchange.data);
        exchange.succeed(0);
      }
      case Command.GET_LOG_PAGE -> log(exchange);
      case Command.GET_FEATURES -> {
        Arrays.fill(exchange.data, (byte) 0);
        exchange.succeed(Integer.toUnsignedLong(features.get(command)));
      }
      case Command.SET_FEATURES -> exchange.succeed(features.set(command));
      case Command.KEEP_ALIVE -> exchange.succeed(0);
      case Command.ABORT -> exchange.succeed(abort(command));
      case Command.EVENT_REQUEST -> {
        require(eventRequests.size() < MAX_EVENT_REQUESTS, Status.TOO_MANY_EVENT_REQUESTS);
        eventRequests.add(exchange);
      }
      default -> throw new StatusException(Status.INVALID_OPCODE);
    }
    announceWarning();
  }

  private void log(Exchange exchange) throws StatusException {
    Command command = exchange.command;
    int id = command.dword(10) & 0xff;
    long dwords = ((command.dword(11) & 0xffffL) << 16 | command.dword(10) >>> 16) + 1;
    long offset = command.qword(12);
    byte[] page = id == ControllerData.HEALTH_LOG ? healthLog() : data.log(id);
    require(exchange.data.length == dwords * Integer.BYTES, Status.INVALID_DATA_LENGTH);
    require(
        offset >= 0 && offset <= page.length && offset % Integer.BYTES == 0, Status.INVALID_FIELD);
    Arrays.fill(exchange.data, (byte) 0);
    System.arraycopy(
        page,
        (int) offset,
        exchange.data,
        0,
        (int) Math.min(exchange.data.length, page.length - offset));
    eventsMasked &= id != ControllerData.HEALTH_LOG || (command.dword(10) & RETAIN_EVENT) != 0;
    exchange.succeed(0);
  }

  private byte[] healthLog() throws StatusException {
    byte[] page = data.log(ControllerData.HEALTH_LOG);
    page[0] |=
        (byte)
            (features.isBeyondThreshold(LittleEndian.getShort(page, 1))
                ? Features.TEMPERATURE_WARNING
                : 0);
    return page;
  }

  /** Only an event request can be aborted: all else is done soon, or ends with its search. */
  private int abort(Command command) {
    for (Exchange request : eventRequests) {
      if (command.dword(10) == request.command.id() << 16) {
        eventRequests.remove(request);
        request.complete(Status.ABORTED, 0);
        return 0;
      }
    }
    return NOT_ABORTED;
  }

  /** Looked for after each admin command, of which the keep-alive makes a steady supply. */
  private void announceWarning() throws StatusException {
    if (eventRequests.isEmpty()
        || eventsMasked
        || features.wantedWarnings() == 0
        || data.discovery()) {
      return;
    }
    int warnings = healthLog()[0] & features.wantedWarnings();
    int fresh = warnings & ~announcedWarnings;
    announcedWarnings = warnings;
    if (fresh != 0) {
      eventsMasked = true;
      // The event's detail: 2 for spare space, 1 for temperature and 0 for reliability.
      int detail = (fresh & 1) != 0 ? 2 : (fresh & Features.TEMPERATURE_WARNING) != 0 ? 1 : 0;
      eventRequests.removeFirst().succeed(HEALTH_EVENT | detail << 8);
    }
  }
}
