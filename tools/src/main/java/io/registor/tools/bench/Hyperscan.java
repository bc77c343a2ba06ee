package io.registor.tools.bench;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hyperscan in block mode, on Linux and x86-64. It lasts as long as its process.
 *
 * <p>Its callback is a few bytes of machine code, because a call back into Java would cost more
 * than finding the hit does.
 */
@SuppressWarnings("restricted")
final class Hyperscan {
  static final String HOW_TO_INSTALL = "`apt install libhyperscan5` adds it, on x86-64.";

  // The flags of an expression.
  static final int CASELESS = 1;
  static final int MULTILINE = 4;
  static final int UNICODE = 32 | 64;

  private static final String LIBRARY = "libhs.so.5";
  private static final int BLOCK_MODE = 1;
  private static final int TERMINATED = -3;
  private static final int PAGE_BYTES = 4096;
  private static final int READ_WRITE = 3;
  private static final int READ_EXECUTE = 5;
  private static final int PRIVATE_ANONYMOUS = 0x22;

  /** {@code inc qword [r8]; add [r8+8], rdx; xor eax, eax; ret}: counts a hit, and adds its end. */
  private static final String ADD_HIT = "49ff00" + "49015008" + "31c0" + "c3";

  private final Arena arena = Arena.global();
  private final SymbolLookup symbols =
      SymbolLookup.libraryLookup(LIBRARY, arena).or(Linker.nativeLinker().defaultLookup());
  private final MemorySegment database = arena.allocate(ADDRESS);
  private final MemorySegment scratch = arena.allocate(ADDRESS);
  private final MemorySegment callback;
  private final MethodHandle scan =
      Linker.nativeLinker()
          .downcallHandle(
              symbols.findOrThrow("hs_scan"),
              FunctionDescriptor.of(
                  JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, ADDRESS));

  private Hyperscan(String callbackHex) throws IOException {
    Object page =
        call("mmap", ADDRESS, NULL, (long) PAGE_BYTES, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0L);
    callback = ((MemorySegment) page).reinterpret(PAGE_BYTES);
    callback.copyFrom(MemorySegment.ofArray(HexFormat.of().parseHex(callbackHex)));
    check("mprotect", callback, (long) PAGE_BYTES, READ_EXECUTE);
  }

  /** Counts hits with {@link #over}. Strings hold a byte in each character. */
  static Hyperscan ofWords(List<String> words) throws IOException {
    Hyperscan made = new Hyperscan(ADD_HIT);
    long[] lengths = words.stream().mapToLong(String::length).toArray();
    made.check(
        "hs_compile_lit_multi",
        made.strings(words, ISO_8859_1),
        NULL,
        made.ids(words.size()),
        made.arena.allocateFrom(JAVA_LONG, lengths),
        words.size(),
        BLOCK_MODE,
        NULL,
        made.database,
        made.arena.allocate(ADDRESS));
    return made.withScratch();
  }

  static Hyperscan ofExpressions(List<String> expressions, int flags, String callbackHex)
      throws IOException {
    Hyperscan made = new Hyperscan(callbackHex);
    int[] allFlags = expressions.stream().mapToInt(_ -> flags).toArray();
    made.check(
        "hs_compile_multi",
        made.strings(expressions, UTF_8),
        made.arena.allocateFrom(JAVA_INT, allFlags),
        made.ids(expressions.size()),
        expressions.size(),
        BLOCK_MODE,
        NULL,
        made.database,
        made.arena.allocate(ADDRESS));
    return made.withScratch();
  }

  private MemorySegment strings(List<String> texts, Charset charset) {
    MemorySegment pointers = arena.allocate(ADDRESS, texts.size());
    for (int index = 0; index < texts.size(); index++) {
      pointers.setAtIndex(ADDRESS, index, arena.allocateFrom(texts.get(index), charset));
    }
    return pointers;
  }

  private MemorySegment ids(int count) {
    return arena.allocateFrom(JAVA_INT, IntStream.range(0, count).toArray());
  }

  private Hyperscan withScratch() throws IOException {
    check("hs_alloc_scratch", database.get(ADDRESS, 0), scratch);
    return this;
  }

  /** Returns whether it came to the end, or else the callback stopped it. */
  boolean scan(long address, int length, MemorySegment context) throws IOException {
    int status;
    try {
      status =
          (int)
              scan.invokeExact(
                  database.get(ADDRESS, 0),
                  address,
                  length,
                  0,
                  scratch.get(ADDRESS, 0),
                  callback,
                  context);
    } catch (Throwable e) {
      throw new IOException("hs_scan failed", e);
    }
    if (status != 0 && status != TERMINATED) {
      throw new IOException("hs_scan gave " + status);
    }
    return status == 0;
  }

  static boolean isInstalled() {
    try (Arena probe = Arena.ofConfined()) {
      return System.getProperty("os.arch").equals("amd64")
          && SymbolLookup.libraryLookup(LIBRARY, probe).find("hs_compile_lit_multi").isPresent();
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  DictContender.Pass over(byte[] bytes) {
    MemorySegment text = arena.allocateFrom(JAVA_BYTE, bytes);
    return () -> {
      MemorySegment totals = arena.allocate(JAVA_LONG, 2);
      scan(text.address(), bytes.length, totals);
      return totals.toArray(JAVA_LONG);
    };
  }

  private void check(String function, Object... arguments) throws IOException {
    Object status = call(function, JAVA_INT, arguments);
    if (!status.equals(0)) {
      throw new IOException(function + " gave " + status);
    }
  }

  private Object call(String function, MemoryLayout result, Object... arguments)
      throws IOException {
    MemoryLayout[] layouts =
        Stream.of(arguments)
            .map(
                value ->
                    value instanceof Integer
                        ? JAVA_INT
                        : value instanceof Long ? JAVA_LONG : ADDRESS)
            .toArray(MemoryLayout[]::new);
    try {
      return Linker.nativeLinker()
          .downcallHandle(symbols.findOrThrow(function), FunctionDescriptor.of(result, layouts))
          .invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new IOException(function + " failed", e);
    }
  }
}
