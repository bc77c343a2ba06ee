package io.registor.host.internal;

import io.registor.host.internal.SessionOptions.Placement;
import io.registor.protocol.vendor.ByteRange;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random ways to present the same text to a search, none of which may change its results. */
public final class Arrangements {
  private Arrangements() {}

  /** A drive with tiny slices, feeds and result buffers, and one to four threads. */
  public static SessionOptions tinyDrive(Random random, Placement placement) {
    List<String> settings =
        List.of(
            "engine.slice_bytes=" + random.nextInt(1, 40),
            "engine.result_buffer_bytes=" + random.nextInt(1, 200),
            "feed.bytes=" + random.nextInt(1, 120),
            "feed.streams=" + random.nextInt(1, 4),
            "feed.in_flight=" + random.nextInt(1, 5));
    return SessionOptions.DEFAULT
        .withProfile("default", settings)
        .withThreads(random.nextInt(1, 5))
        .withPlacement(placement);
  }

  /**
   * Writes the text to {@code image}, a new file, in shuffled fragments with other bytes between
   * them, and returns where they lie in the drive. Fragments of zeros become holes.
   */
  public static List<ByteRange> scatter(byte[] text, Random random, Session session, Path image)
      throws IOException {
    List<ByteRange> fragments = new ArrayList<>();
    for (int from = 0, to; from < text.length; from = to) {
      int limit = Math.min(text.length, from + random.nextInt(1, 30));
      to = from + 1;
      while (to < limit && (text[to] == 0) == (text[from] == 0)) {
        to++;
      }
      fragments.add(new ByteRange(from, to - from));
    }
    List<ByteRange> shuffled = new ArrayList<>(fragments);
    Collections.shuffle(shuffled, random);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    int[] placeOf = new int[text.length];
    content.write('\n');
    for (ByteRange fragment : shuffled) {
      placeOf[(int) fragment.address()] = content.size();
      content.write(text, (int) fragment.address(), (int) fragment.lengthBytes());
      content.write(new byte[] {'"', 'a', '\n'}, 0, random.nextInt(4));
    }
    long base = session.layout(Files.write(image, content.toByteArray())).getFirst().address();
    List<ByteRange> ranges = new ArrayList<>();
    for (ByteRange fragment : fragments) {
      int from = (int) fragment.address();
      long address = text[from] == 0 ? ByteRange.HOLE : base + placeOf[from];
      ranges.add(new ByteRange(address, fragment.lengthBytes()));
    }
    return ranges;
  }

  /** A stream that gives a few bytes at a time. */
  public static InputStream trickle(byte[] text, Random random) {
    Random sizes = new Random(random.nextLong());
    return new ByteArrayInputStream(text) {
      @Override
      public synchronized int read(byte[] target, int from, int length) {
        return super.read(target, from, Math.min(length, sizes.nextInt(1, 30)));
      }
    };
  }
}
