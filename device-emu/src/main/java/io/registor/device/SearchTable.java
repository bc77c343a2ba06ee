package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.model.DriveModel;
import io.registor.device.profile.Key;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The drive's open searches, each of one port. One that has been idle too long expires when a new
 * one needs its place, and not before: so an idle drive needs no timer, and a reader may pause in a
 * pager.
 */
final class SearchTable {
  /** Of one port, with and without programs. */
  static final int MAX_SEARCHES = 1024;

  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** Larger programs together may have this many times the bytes that one may have. */
  private static final int PROGRAM_MEMORY_FACTOR = 2;

  private static final int SMALL_PROGRAM_BYTES = 1 << 20;

  /** The last 1 in so many of the places are kept for hosts that have none. */
  private static final int RESERVED_SHARE = 4;

  private record Entry(Search search, Port port, int programBytes) {}

  private final DriveParts parts;
  private final DriveModel model;
  private final Map<Integer, Entry> searches = new HashMap<>();
  private int engineUsers;
  private long programBytesInUse;
  private int lastId;

  SearchTable(DriveParts parts, DriveModel model) {
    this.parts = parts;
    this.model = model;
  }

  /** Takes a piece of a program, and returns its search. A refused piece ends that search. */
  int load(SearchCommand command, byte[] piece, Port port) throws StatusException {
    int id = command.search() == SearchCommand.NEW_SEARCH ? open(command, port) : command.search();
    Search search = get(id, port);
    require(search.isLoading(), Status.SEQUENCE_ERROR);
    try {
      search.load(command, piece);
    } catch (StatusException | RuntimeException | Error e) {
      close(id);
      throw e;
    }
    return id;
  }

  int openRaw(SearchCommand command, Port port) throws StatusException {
    return add(0, command.mode(), port);
  }

  Search get(SearchCommand command, Port port) throws StatusException {
    return get(command.search(), port);
  }

  void close(int id) {
    Entry entry = searches.remove(id);
    if (entry != null) {
      count(entry, -1);
      entry.search.close();
    }
  }

  void closePort(Port port) {
    port.closed = true;
    closeIf(entry -> entry.port.equals(port));
  }

  void closeAll() {
    closeIf(_ -> true);
  }

  private Search get(int id, Port port) throws StatusException {
    Entry entry = searches.get(id);
    if (entry == null || !entry.port.equals(port)) {
      throw new StatusException(Status.UNKNOWN_SEARCH);
    }
    entry.search.touch();
    return entry.search;
  }

  private int open(SearchCommand command, Port port) throws StatusException {
    int programBytes = command.selector();
    require(programBytes > 0, Status.INVALID_FIELD);
    require(
        programBytes <= parts.profile().get(Key.ENGINE_PROGRAM_BYTES), Status.PROGRAM_TOO_LARGE);
    if (!hasRoomFor(programBytes, port)) {
      expireIdle();
    }
    require(hasRoomFor(programBytes, port), Status.ENGINE_BUSY);
    return add(programBytes, command.mode(), port);
  }

  private boolean hasRoomFor(int programBytes, Port port) {
    long memory = (long) PROGRAM_MEMORY_FACTOR * parts.profile().get(Key.ENGINE_PROGRAM_BYTES);
    int places = parts.profile().get(Key.ENGINE_SEARCHES);
    int reserved = port.remote && port.engineUsers > 0 ? places / RESERVED_SHARE : 0;
    return engineUsers < places - reserved
        && (programBytes <= SMALL_PROGRAM_BYTES || programBytesInUse + programBytes <= memory);
  }

  private void count(Entry entry, int change) {
    int users = entry.programBytes > 0 ? change : 0;
    engineUsers += users;
    entry.port.engineUsers += users;
    entry.port.searchCount += change;
    programBytesInUse +=
        entry.programBytes > SMALL_PROGRAM_BYTES ? (long) change * entry.programBytes : 0;
  }

  private int add(int programBytes, SearchMode mode, Port port) throws StatusException {
    if (port.searchCount == MAX_SEARCHES) {
      expireIdle();
    }
    require(port.searchCount < MAX_SEARCHES, Status.LIMIT_EXCEEDED);
    do {
      lastId++;
    } while (lastId == SearchCommand.NEW_SEARCH || searches.containsKey(lastId));
    Search search = new Search(parts, programBytes, mode, model.open(mode));
    Entry entry = new Entry(search, port, programBytes);
    searches.put(lastId, entry);
    count(entry, 1);
    search.touch();
    return lastId;
  }

  private void expireIdle() {
    long limitNanos = parts.profile().get(Key.ENGINE_IDLE_SECONDS) * NANOS_PER_SECOND;
    closeIf(entry -> entry.search.idleNanos() >= limitNanos);
  }

  private void closeIf(Predicate<Entry> test) {
    for (Map.Entry<Integer, Entry> entry : new HashMap<>(searches).entrySet()) {
      if (test.test(entry.getValue())) {
        close(entry.getKey());
      }
    }
  }
}
