package io.registor.tools.bench;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts matching lines with Hyperscan, on one thread, in text that is already in memory. */
final class HyperscanLines implements AutoCloseable {
  /**
   * If the match ends after the last counted line, counts it and finds its newline, 16 bytes at a
   * time. Then returns {@link #STOP}.
   *
   * <pre>
   *       cmp rdx, [r8+8]; jbe done; inc qword [r8]; mov rax, [r8+16]; movdqu xmm1, [r8+32]
   * next: movdqu xmm0, [rax+rdx]; add rdx, 16; pcmpeqb xmm0, xmm1; pmovmskb ecx, xmm0
   *       bsf ecx, ecx; jz next; lea rdx, [rdx+rcx-16]; mov [r8+8], rdx
   * done: mov eax, [r8+24]; ret
   * </pre>
   */
  private static final String COUNT_LINE =
      "493b5008 762c 49ff00 498b4010 f3410f6f4820"
          + " f30f6f0410 4883c210 660f74c1 660fd7c8"
          + " 0fbcc9 74ea 488d540af0 49895008"
          + " 418b4018 c3";

  // The fields of the callback's context.
  private static final int COUNT = 0;
  private static final int LINE_END = 8;
  private static final int TEXT = 16;
  private static final int STOP = 24;
  private static final int NEWLINES = 32;
  private static final int VECTOR_BYTES = 16;

  /** The two ways to count are tried on so much of the text. */
  private static final int TRIAL_BYTES = 1 << 20;

  private final Arena arena = Arena.ofConfined();
  private final MemorySegment context = arena.allocate(NEWLINES + VECTOR_BYTES, Long.BYTES);
  private final MemorySegment text;
  private final int length;

  private HyperscanLines(FileChannel file) throws IOException {
    length = (int) file.size();
    text = arena.allocate(length + (long) VECTOR_BYTES);
    try (Arena mapped = Arena.ofConfined()) {
      text.copyFrom(file.map(FileChannel.MapMode.READ_ONLY, 0, length, mapped));
    }
    text.asSlice(length).fill((byte) '\n');
    context.asSlice(NEWLINES).fill((byte) '\n');
  }

  /** Nothing if Hyperscan is missing, or the large file is more than it takes at once. */
  static @Nullable HyperscanLines load(Corpus corpus) throws IOException {
    if (!Hyperscan.isInstalled() || Files.size(corpus.large()) > Integer.MAX_VALUE) {
      return null;
    }
    try (FileChannel file = FileChannel.open(corpus.large())) {
      return new HyperscanLines(file);
    }
  }

  /** Compiles the patterns. */
  static Hyperscan compile(List<String> patterns, boolean ignoreCase, boolean utf8)
      throws IOException {
    return Hyperscan.ofExpressions(
        patterns.stream().map(HyperscanLines::withinLine).toList(),
        Hyperscan.MULTILINE
            | (ignoreCase ? Hyperscan.CASELESS : 0)
            | (utf8 ? Hyperscan.UNICODE : 0),
        COUNT_LINE.replace(" ", ""));
  }

  /** Hyperscan knows no lines, so its classes must not take a newline. */
  private static String withinLine(String pattern) {
    return pattern.replace("[^", "[^\\n").replace("\\s", "[^\\S\\n]");
  }

  /** It reads on after a match or starts again on the next line, whichever is quicker. */
  Race.Contender counter(Hyperscan compiled) throws IOException {
    int sample = Math.min(length, TRIAL_BYTES);
    double[] best = {Double.MAX_VALUE, Double.MAX_VALUE};
    for (int trial = 0; trial < 6; trial++) {
      best[trial % 2] = Math.min(best[trial % 2], count(compiled, sample, trial % 2).seconds());
    }
    int stop = best[1] < best[0] ? 1 : 0;
    return () -> count(compiled, length, stop);
  }

  private Timing count(Hyperscan compiled, int end, int stop) throws IOException {
    long start = System.nanoTime();
    context.set(JAVA_LONG, COUNT, 0);
    context.set(JAVA_INT, STOP, stop);
    for (int from = 0; from < end; from += (int) context.get(JAVA_LONG, LINE_END) + 1) {
      context.set(JAVA_LONG, LINE_END, 0);
      context.set(JAVA_LONG, TEXT, text.address() + from);
      if (compiled.scan(text.address() + from, end - from, context)) {
        break;
      }
    }
    return Timing.since(start, context.get(JAVA_LONG, COUNT));
  }

  @Override
  public void close() {
    arena.close();
  }
}
