package io.registor.tools.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * Hyperscan's literal matcher in block mode, on Linux and x86-64. It lasts as long as its process.
 *
 * <p>Its callback is a few bytes of machine code, because a call back into Java would cost more
 * than finding the hit does.
 */
@SuppressWarnings("restricted")
final class Hyperscan {
  private static final String LIBRARY = "libhs.so.5";
  private static final int BLOCK_MODE = 1;
  private static final int PAGE_BYTES = 4096;
  private static final int READ_WRITE = 3;
  private static final int READ_EXECUTE = 5;
  private static final int PRIVATE_ANONYMOUS = 0x22;

  /** {@code inc qword [r8]; add [r8+8], rdx; xor eax, eax; ret}: counts a hit, and adds its end. */
  private static final String CALLBACK = "49ff00" + "49015008" + "31c0" + "c3";

  private final Arena arena = Arena.global();
  private final SymbolLookup symbols =
      SymbolLookup.libraryLookup(LIBRARY, arena).or(Linker.nativeLinker().defaultLookup());
  private final MemorySegment database = arena.allocate(ADDRESS);
  private final MemorySegment scratch = arena.allocate(ADDRESS);
  private final MemorySegment callback;

  /** Strings hold a byte in each character. */
  Hyperscan(List<String> words) throws IOException {
    MemorySegment texts = arena.allocate(ADDRESS, words.size());
    MemorySegment ids = arena.allocate(JAVA_INT, words.size());
    MemorySegment lengths = arena.allocate(JAVA_LONG, words.size());
    for (int word = 0; word < words.size(); word++) {
      texts.setAtIndex(ADDRESS, word, arena.allocateFrom(words.get(word), ISO_8859_1));
      ids.setAtIndex(JAVA_INT, word, word);
      lengths.setAtIndex(JAVA_LONG, word, words.get(word).length());
    }
    MemorySegment none = MemorySegment.NULL;
    check(
        "hs_compile_lit_multi",
        texts,
        none,
        ids,
        lengths,
        words.size(),
        BLOCK_MODE,
        none,
        database,
        arena.allocate(ADDRESS));
    check("hs_alloc_scratch", database.get(ADDRESS, 0), scratch);
    callback =
        ((MemorySegment)
                call(
                    "mmap",
                    ADDRESS,
                    none,
                    (long) PAGE_BYTES,
                    READ_WRITE,
                    PRIVATE_ANONYMOUS,
                    -1,
                    0L))
            .reinterpret(PAGE_BYTES);
    callback.copyFrom(MemorySegment.ofArray(HexFormat.of().parseHex(CALLBACK)));
    check("mprotect", callback, (long) PAGE_BYTES, READ_EXECUTE);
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
      check(
          "hs_scan",
          database.get(ADDRESS, 0),
          text,
          bytes.length,
          0,
          scratch.get(ADDRESS, 0),
          callback,
          totals);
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
