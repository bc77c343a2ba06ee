package io.registor.protocol.nvme;

import java.util.LinkedHashMap;
import java.util.Map;

/** The SMART log (NVMe 1.4, figure 194). */
public record Health(long bytesRead, long bytesWritten, long readCommands, long writeCommands) {
  public static final int LOG_BYTES = 512;

  private static final int ROOM_KELVIN = 300;
  private static final long DATA_UNIT_BYTES = 512_000;

  public byte[] toLog() {
    byte[] log = new byte[LOG_BYTES];
    LittleEndian.putShort(log, 1, ROOM_KELVIN);
    log[3] = 100;
    log[4] = 10;
    LittleEndian.putLong(log, 32, Math.ceilDiv(bytesRead, DATA_UNIT_BYTES));
    LittleEndian.putLong(log, 48, Math.ceilDiv(bytesWritten, DATA_UNIT_BYTES));
    LittleEndian.putLong(log, 64, readCommands);
    LittleEndian.putLong(log, 80, writeCommands);
    return log;
  }

  /**
   * Each figure by its name in snake case, for a metrics page. Names of counters end in "_total".
   */
  public Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("read_bytes_total", bytesRead);
    figures.put("written_bytes_total", bytesWritten);
    figures.put("read_commands_total", readCommands);
    figures.put("write_commands_total", writeCommands);
    return figures;
  }
}
