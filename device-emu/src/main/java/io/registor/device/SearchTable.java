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
 * The drive's open searches, each of one port. One that has been idle too long, or has lost its
 * host, expires when a new one needs its place, and not before: so an idle drive needs no timer,
 * and a reader may pause in a pager.
 */
final class SearchTable {
  /** Of one port, with and without programs. */
  static final int MAX_SEARCHES = 1024;

  /** Hosts that have a token, connected or not. */
  private static final int MAX_KEPT = 1024;

  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** Larger programs together may have this many times the bytes that one may have. */
  private static final int PROGRAM_MEMORY_FACTOR = 2;

  private static final int SMALL_PROGRAM_BYTES = 1 << 20;

  /** The last 1 in so many of the places are kept for hosts that have none. */
  private static final int RESERVED_SHARE = 4;

  private record Entry(Search search, Holdings owner, int programBytes) {}

  private final DriveParts parts;
  private final DriveModel model;
  private final Map<Integer, Entry> searches = new HashMap<>();
  private final Map<Long, Holdings> kept = new HashMap<>();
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
    if (port.holdings.allowsRepeats() && search.hasLoaded(command.offset())) {
      return id;
    }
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

  /** Returns whether the port has taken up what was kept under the token. */
  boolean keep(long token, Port port) throws StatusException {
    Holdings own = port.holdings;
    require(token != Holdings.NO_TOKEN, Status.INVALID_FIELD);
    require(
        !own.allowsRepeats() && own.searchCount == 0 && own.views.isEmpty(), Status.SEQUENCE_ERROR);
    own.token = token;
    Holdings earlier = kept.putIfAbsent(token, own);
    if (earlier == null) {
      return false;
    }
    // The drive may not have noticed yet that the old connection is dead.
    earlier.port.closed = true;
    earlier.port = port;
    port.holdings = earlier;
    pause(earlier, false);
    return true;
  }

  void losePort(Port port) {
    Holdings holdings = port.holdings;
    if (!holdings.allowsRepeats() || kept.size() > MAX_KEPT) {
      closePort(port);
    } else if (!port.closed) {
      port.closed = true;
      pause(holdings, true);
      port.closeLater();
    }
  }

  void closePort(Port port) {
    port.closed = true;
    Holdings holdings = port.holdings;
    if (holdings.port.equals(port)) {
      kept.remove(holdings.token, holdings);
      closeIf(entry -> entry.owner.equals(holdings));
      holdings.views.values().forEach(ViewSlot::close);
      holdings.views.clear();
    }
  }

  private void pause(Holdings holdings, boolean paused) {
    for (Entry entry : searches.values()) {
      if (entry.owner.equals(holdings)) {
        entry.search.pause(paused);
      }
    }
  }

  void closeAll() {
    closeIf(_ -> true);
  }

  private Search get(int id, Port port) throws StatusException {
    Entry entry = searches.get(id);
    if (entry == null || !entry.owner.equals(port.holdings)) {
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
    int reserved = port.remote && port.holdings.engineUsers > 0 ? places / RESERVED_SHARE : 0;
    return engineUsers < places - reserved
        && (programBytes <= SMALL_PROGRAM_BYTES || programBytesInUse + programBytes <= memory);
  }

  private void count(Entry entry, int change) {
    int users = entry.programBytes > 0 ? change : 0;
    engineUsers += users;
    entry.owner.engineUsers += users;
    entry.owner.searchCount += change;
    programBytesInUse +=
        entry.programBytes > SMALL_PROGRAM_BYTES ? (long) change * entry.programBytes : 0;
  }

  private int add(int programBytes, SearchMode mode, Port port) throws StatusException {
    if (port.holdings.searchCount == MAX_SEARCHES) {
      expireIdle();
    }
    require(port.holdings.searchCount < MAX_SEARCHES, Status.LIMIT_EXCEEDED);
    do {
      lastId++;
    } while (lastId == SearchCommand.NEW_SEARCH || searches.containsKey(lastId));
    Search search = new Search(parts, programBytes, mode, model.open(mode), port.remote);
    Entry entry = new Entry(search, port.holdings, programBytes);
    searches.put(lastId, entry);
    count(entry, 1);
    search.touch();
    return lastId;
  }

  private void expireIdle() {
    long limitNanos = parts.profile().get(Key.ENGINE_IDLE_SECONDS) * NANOS_PER_SECOND;
    closeIf(entry -> entry.search.idleNanos() >= limitNanos || entry.owner.port.closed);
  }

  private void closeIf(Predicate<Entry> test) {
    for (Map.Entry<Integer, Entry> entry : new HashMap<>(searches).entrySet()) {
      if (test.test(entry.getValue())) {
        close(entry.getKey());
      }
    }
  }
}
