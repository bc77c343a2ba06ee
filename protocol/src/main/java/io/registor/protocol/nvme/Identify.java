package io.registor.protocol.nvme;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** The data of Identify Controller and Identify Namespace (NVMe 1.4, section 5.15.2). */
public final class Identify {
  public static final int BYTES = 4096;
  public static final int VERSION_1_4 = 0x10400;
  public static final int BLOCK_BYTES = 4096;

  /** No command moves more data (MDTS). */
  public static final int MAX_TRANSFER_BYTES = 1 << 20;

  /** Where the vendor's part of the controller's data starts. */
  public static final int VENDOR_OFFSET = 3072;

  private static final int SERIAL_OFFSET = 4;
  private static final int MODEL_OFFSET = 24;
  private static final int FIRMWARE_OFFSET = 64;
  private static final int TEXT_END = 72;
  private static final int MAX_TRANSFER_OFFSET = 77;
  private static final int VERSION_OFFSET = 80;
  private static final int CONTROLLER_TYPE_OFFSET = 111;
  private static final int COMMAND_SIZE_OFFSET = 512;
  private static final int COMPLETION_SIZE_OFFSET = 513;
  private static final int NAMESPACE_COUNT_OFFSET = 516;

  private static final int MEMORY_PAGE_BYTES = 4096;

  private static final int CAPACITY_OFFSET = 8;
  private static final int ATTRIBUTES_OFFSET = 99;
  private static final int BLOCK_SHIFT_OFFSET = 130;
  private static final int WRITE_PROTECTED = 1;

  private Identify() {}

  /** Writes the standard part of the controller's data. */
  public static void writeController(byte[] data, String serial, String model, String firmware) {
    Arrays.fill(data, (byte) 0);
    Arrays.fill(data, SERIAL_OFFSET, TEXT_END, (byte) ' ');
    putText(data, SERIAL_OFFSET, serial);
    putText(data, MODEL_OFFSET, model);
    putText(data, FIRMWARE_OFFSET, firmware);
    data[MAX_TRANSFER_OFFSET] = log2(MAX_TRANSFER_BYTES / MEMORY_PAGE_BYTES);
    LittleEndian.putInt(data, VERSION_OFFSET, VERSION_1_4);
    data[CONTROLLER_TYPE_OFFSET] = 1;
    data[COMMAND_SIZE_OFFSET] = leastAndMost(Command.BYTES);
    data[COMPLETION_SIZE_OFFSET] = leastAndMost(Completion.BYTES);
    LittleEndian.putInt(data, NAMESPACE_COUNT_OFFSET, 1);
  }

  public static void writeNamespace(byte[] data, long blockCount, boolean writable) {
    Arrays.fill(data, (byte) 0);
    LittleEndian.putLong(data, 0, blockCount);
    LittleEndian.putLong(data, CAPACITY_OFFSET, blockCount);
    data[ATTRIBUTES_OFFSET] = (byte) (writable ? 0 : WRITE_PROTECTED);
    data[BLOCK_SHIFT_OFFSET] = log2(BLOCK_BYTES);
  }

  private static void putText(byte[] data, int at, String text) {
    System.arraycopy(text.getBytes(ISO_8859_1), 0, data, at, text.length());
  }

  private static byte leastAndMost(int entryBytes) {
    return (byte) (log2(entryBytes) << 4 | log2(entryBytes));
  }

  private static byte log2(int powerOfTwo) {
    return (byte) Integer.numberOfTrailingZeros(powerOfTwo);
  }
}
