package io.registor.device;

import static io.registor.protocol.nvme.StatusException.require;

import io.registor.device.model.DriveModel;
import io.registor.device.profile.Key;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import io.registor.protocol.vendor.SearchCommand;
import io.registor.protocol.vendor.SearchMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * A controller's open searches. One that has been idle too long expires when a new one needs its
 * place, and not before: so an idle drive needs no timer, and a reader may pause in a pager.
 */
final class SearchTable {
  /** With and without programs. */
  static final int MAX_SEARCHES = 1024;

  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  private final DriveParts parts;
  private final DriveModel model;
  private final Map<Integer, Search> searches = new HashMap<>();
  private int engineUsers;
  private int lastId;

  SearchTable(DriveParts parts, DriveModel model) {
    this.parts = parts;
    this.model = model;
  }

  /** Takes a piece of a program, and returns its search. A refused piece ends that search. */
  int load(SearchCommand command, byte[] piece) throws StatusException {
    int id = command.search() == SearchCommand.NEW_SEARCH ? open(command) : command.search();
    Search search = get(id);
    require(search.isLoading(), Status.SEQUENCE_ERROR);
    try {
      search.load(command, piece);
    } catch (StatusException | RuntimeException | Error e) {
      close(id);
      throw e;
    }
    return id;
  }

  int openRaw(SearchCommand command) throws StatusException {
    return add(0, command.mode());
  }

  Search get(SearchCommand command) throws StatusException {
    return get(command.search());
  }

  void close(int id) {
    Search search = searches.remove(id);
    if (search != null) {
      engineUsers -= search.usesEngine() ? 1 : 0;
      search.close();
    }
  }

  void closeAll() {
    for (int id : new ArrayList<>(searches.keySet())) {
      close(id);
    }
  }

  private Search get(int id) throws StatusException {
    Search search = searches.get(id);
    if (search == null) {
      throw new StatusException(Status.UNKNOWN_SEARCH);
    }
    search.touch();
    return search;
  }

  private int open(SearchCommand command) throws StatusException {
    int programBytes = command.selector();
    int places = parts.profile().get(Key.ENGINE_SEARCHES);
    require(programBytes > 0, Status.INVALID_FIELD);
    require(
        programBytes <= parts.profile().get(Key.ENGINE_PROGRAM_BYTES), Status.PROGRAM_TOO_LARGE);
    if (engineUsers == places) {
      expireIdle();
    }
    require(engineUsers < places, Status.ENGINE_BUSY);
    return add(programBytes, command.mode());
  }

  private int add(int programBytes, SearchMode mode) throws StatusException {
    if (searches.size() == MAX_SEARCHES) {
      expireIdle();
    }
    require(searches.size() < MAX_SEARCHES, Status.LIMIT_EXCEEDED);
    do {
      lastId++;
    } while (lastId == SearchCommand.NEW_SEARCH || searches.containsKey(lastId));
    Search search = new Search(parts, programBytes, mode, model.open(mode));
    searches.put(lastId, search);
    engineUsers += search.usesEngine() ? 1 : 0;
    search.touch();
    return lastId;
  }

  private void expireIdle() {
    long limitNanos = parts.profile().get(Key.ENGINE_IDLE_SECONDS) * NANOS_PER_SECOND;
    for (Map.Entry<Integer, Search> entry : new HashMap<>(searches).entrySet()) {
      if (entry.getValue().idleNanos() >= limitNanos) {
        close(entry.getKey());
      }
    }
  }
}
