package io.registor.device.tcp;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.nvme.Command;
import io.registor.protocol.nvme.Status;
import io.registor.protocol.nvme.StatusException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A controller's features (NVMe 1.4, section 5.21.1). None can be saved. Thread-safe. */
final class Features {
  private static final int ARBITRATION = 0x01;
  private static final int POWER = 0x02;
  private static final int TEMPERATURE = 0x04;
  private static final int ERROR_RECOVERY = 0x05;
  private static final int WRITE_CACHE = 0x06;
  private static final int QUEUES = 0x07;
  private static final int WRITE_ATOMICITY = 0x0a;
  private static final int EVENTS = 0x0b;
  private static final int KEEP_ALIVE = 0x0f;

  /** Not an id: the threshold below which it is too cold, which shares one with that above. */
  private static final int LOW_TEMPERATURE = 0x104;

  static final int WARNING_KELVIN = 343;

  /** In the SMART log's critical warnings, and among the events that a host can enable. */
  static final int TEMPERATURE_WARNING = 2;

  private static final int SELECT_CURRENT = 0;
  private static final int SELECT_CAPABILITIES = 3;
  private static final int CHANGEABLE = 4;

  private final Map<Integer, Integer> defaults;
  private final Map<Integer, Integer> current;

  Features(int keepAliveMillis) {
    int queues = (Limits.IO_QUEUES - 1) * 0x10001;
    defaults =
        Map.of(
            ARBITRATION,
            0,
            POWER,
            0,
            TEMPERATURE,
            WARNING_KELVIN,
            LOW_TEMPERATURE,
            0,
            ERROR_RECOVERY,
            0,
            WRITE_CACHE,
            1,
            QUEUES,
            queues,
            WRITE_ATOMICITY,
            0,
            EVENTS,
            0,
            KEEP_ALIVE,
            keepAliveMillis);
    current = new ConcurrentHashMap<>(defaults);
  }

  int get(Command command) throws StatusException {
    int id = id(command);
    int select = (command.dword(10) >>> 8) & 7;
    StatusException.require(select <= SELECT_CAPABILITIES, Status.INVALID_FIELD);
    return select == SELECT_CAPABILITIES
        ? CHANGEABLE
        : requireNonNull((select == SELECT_CURRENT ? current : defaults).get(id));
  }

  /** Returns the command's result. The number of queues is ours to say, whatever is asked. */
  int set(Command command) throws StatusException {
    int id = id(command);
    int value = command.dword(11);
    StatusException.require(command.dword(10) >= 0, Status.NOT_SAVEABLE);
    StatusException.require(id != POWER || (value & 0x1f) == 0, Status.INVALID_FIELD);
    if (id == QUEUES) {
      StatusException.require((short) value != -1 && value >> 16 != -1, Status.INVALID_FIELD);
      return value(QUEUES);
    }
    current.put(id, id == TEMPERATURE || id == LOW_TEMPERATURE ? value & 0xffff : value);
    return 0;
  }

  boolean cachesWrites() {
    return (value(WRITE_CACHE) & 1) != 0;
  }

  long keepAliveMillis() {
    return Integer.toUnsignedLong(value(KEEP_ALIVE));
  }

  boolean isBeyondThreshold(int kelvin) {
    return kelvin >= value(TEMPERATURE) || kelvin <= value(LOW_TEMPERATURE);
  }

  /** Those of the critical warnings that the host wants an event for. */
  int wantedWarnings() {
    return value(EVENTS) & 0xff;
  }

  private int value(int id) {
    return requireNonNull(current.get(id));
  }

  private int id(Command command) throws StatusException {
    int id = command.dword(10) & 0xff;
    StatusException.require(defaults.containsKey(id), Status.INVALID_FIELD);
    return id == TEMPERATURE && (command.dword(11) & 1 << 20) != 0 ? LOW_TEMPERATURE : id;
  }
}
