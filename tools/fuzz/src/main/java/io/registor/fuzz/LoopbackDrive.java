package io.registor.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.media.Media;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Admission;
import io.registor.device.tcp.Target;
import io.registor.engine.BuiltInEngines;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.protocol.nvme.Identify;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A small drive in memory, served on a free loopback port. Each input gets a new one. */
final class LoopbackDrive implements AutoCloseable {
  private static final int BYTES = 8 * Identify.BLOCK_BYTES;
  private static final SearchRuntime RUNTIME = new SearchRuntime(1, 16 << 20);
  private static final Profile PROFILE =
      Profile.of("default", List.of("feed.bytes=65536", "engine.result_buffer_bytes=16"));

  final Target target;
  private final Drive drive;
  private final Queue<String> log = new ConcurrentLinkedQueue<>();

  LoopbackDrive(Admission admission) throws IOException {
    drive =
        Drive.start(
            new DriveParts(PROFILE, new Memory(), RUNTIME, BuiltInEngines.LOADER, () -> 0L));
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    target = Target.start(drive, anyPort, admission, log::add);
  }

  /** The target survives its own bugs, and only logs them. */
  @Override
  public void close() throws IOException {
    target.close();
    drive.close();
    for (String line : log) {
      Oracle.require(!line.contains("internal error") && !line.contains("command failed"), line);
    }
  }

  private static final class Memory implements Media {
    private final byte[] bytes = Arrays.copyOf(Rows.SAMPLES.getFirst().getBytes(UTF_8), BYTES);

    @Override
    public long capacityBytes() {
      return BYTES;
    }

    @Override
    public void read(long address, byte[] target, int from, int length) {
      System.arraycopy(bytes, Math.toIntExact(address), target, from, length);
    }

    @Override
    public boolean isWritable() {
      return true;
    }

    @Override
    public void write(long address, byte[] source) {
      System.arraycopy(source, 0, bytes, Math.toIntExact(address), source.length);
    }

    @Override
    public void zero(long address, long length, boolean deallocate) {
      Arrays.fill(bytes, Math.toIntExact(address), Math.toIntExact(address + length), (byte) 0);
    }
  }
}
