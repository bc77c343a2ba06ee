package io.registor.protocol.nvme;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The SMART log (NVMe 1.4, figure 194). The flash's own figures lie in its last, reserved bytes.
 *
 * @param flash null for a drive without a flash translation layer
 */
public record Health(
    long bytesRead,
    long bytesWritten,
    long readCommands,
    long writeCommands,
    @Nullable Flash flash) {
  public static final int LOG_BYTES = 512;

  private static final int ROOM_KELVIN = 300;
  private static final long DATA_UNIT_BYTES = 512_000;
  private static final byte RELIABILITY_DEGRADED = 1 << 2;
  private static final int FLASH_FIGURES_OFFSET = 448;

  /**
   * What the flash has been through.
   *
   * @param bytesWritten the host's blocks and those moved
   * @param bytesMoved by garbage collection and wear levelling
   * @param unmappedReads blocks that were read although never written, or trimmed
   * @param degraded whether the translation layer has lost its store, and stopped
   */
  public record Flash(
      long bytesMapped,
      long bytesWritten,
      long bytesMoved,
      long unmappedReads,
      Wear wear,
      long powerCycles,
      long unsafeShutdowns,
      boolean degraded) {}

  /**
   * The erases of all superblocks, of the least and the most worn, and their share of the rated
   * life.
   */
  public record Wear(long erases, long least, long most, double lifeUsed) {}

  public Health(long bytesRead, long bytesWritten, long readCommands, long writeCommands) {
    this(bytesRead, bytesWritten, readCommands, writeCommands, null);
  }

  /** Bytes written to the flash for each from the host; 1 until there are any. */
  public double writeAmplification() {
    return flash == null || bytesWritten == 0 ? 1 : (double) flash.bytesWritten / bytesWritten;
  }

  public byte[] toLog() {
    byte[] log = new byte[LOG_BYTES];
    LittleEndian.putShort(log, 1, ROOM_KELVIN);
    log[3] = 100;
    log[4] = 10;
    LittleEndian.putLong(log, 32, Math.ceilDiv(bytesRead, DATA_UNIT_BYTES));
    LittleEndian.putLong(log, 48, Math.ceilDiv(bytesWritten, DATA_UNIT_BYTES));
    LittleEndian.putLong(log, 64, readCommands);
    LittleEndian.putLong(log, 80, writeCommands);
    if (flash != null) {
      log[0] = flash.degraded ? RELIABILITY_DEGRADED : 0;
      log[5] = (byte) Math.min(255, (int) (100 * flash.wear.lifeUsed));
      LittleEndian.putLong(log, 112, flash.powerCycles);
      LittleEndian.putLong(log, 144, flash.unsafeShutdowns);
      long[] own = {
        Math.round(1000 * writeAmplification()),
        flash.bytesWritten,
        flash.bytesMoved,
        flash.bytesMapped,
        flash.unmappedReads,
        flash.wear.erases,
        flash.wear.least,
        flash.wear.most
      };
      for (int index = 0; index < own.length; index++) {
        LittleEndian.putLong(log, FLASH_FIGURES_OFFSET + index * Long.BYTES, own[index]);
      }
    }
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
    if (flash != null) {
      figures.put("mapped_bytes", flash.bytesMapped);
      figures.put("flash_written_bytes_total", flash.bytesWritten);
      figures.put("flash_moved_bytes_total", flash.bytesMoved);
      figures.put("write_amplification", writeAmplification());
      figures.put("unmapped_reads_total", flash.unmappedReads);
      figures.put("erases_total", flash.wear.erases);
      figures.put("erase_count_min", flash.wear.least);
      figures.put("erase_count_max", flash.wear.most);
      figures.put("life_used_ratio", flash.wear.lifeUsed);
      figures.put("power_cycles_total", flash.powerCycles);
      figures.put("unsafe_shutdowns_total", flash.unsafeShutdowns);
      figures.put("store_degraded", flash.degraded ? 1 : 0);
    }
    return figures;
  }
}
