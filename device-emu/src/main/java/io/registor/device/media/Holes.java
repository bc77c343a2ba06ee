package io.registor.device.media;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import java.net.URLDecoder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The holes of a sparse file, through the C library of 64-bit Linux. The JDK has no call for them.
 */
@SuppressWarnings("restricted")
final class Holes implements AutoCloseable {
  private static final int O_RDONLY = 0;
  private static final int O_RDWR = 2;
  private static final int O_CLOEXEC = 0x80000;
  private static final int SEEK_DATA = 3;
  private static final int SEEK_HOLE = 4;
  private static final int KEEP_SIZE_AND_PUNCH_HOLE = 3;
  private static final int ENXIO = 6;

  private final MethodHandle fallocate =
      function(
          "fallocate", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG));
  private final MethodHandle lseek =
      function(
          "lseek",
          FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT),
          Linker.Option.captureCallState("errno"));

  /** Negative once closed, so that no late call reaches another file of the same number. */
  private int descriptor;

  private Holes(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Returns null on other systems. */
  static @Nullable Holes open(Path path, boolean writable) {
    if (!"Linux".equals(System.getProperty("os.name")) || ADDRESS.byteSize() != Long.BYTES) {
      return null;
    }
    MethodHandle open =
        function(
            "open",
            FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT),
            Linker.Option.firstVariadicArg(2));
    // Only a URI gives a path's own bytes, whatever their encoding.
    String bytes = URLDecoder.decode(path.toUri().getRawPath().replace("+", "%2B"), ISO_8859_1);
    try (Arena arena = Arena.ofConfined()) {
      long descriptor =
          call(
              open,
              arena.allocateFrom(bytes, ISO_8859_1),
              O_CLOEXEC | (writable ? O_RDWR : O_RDONLY));
      return descriptor < 0 ? null : new Holes((int) descriptor);
    }
  }

  /** Returns false if the file system would not. */
  synchronized boolean punch(long position, long length) {
    return call(fallocate, descriptor, KEEP_SIZE_AND_PUNCH_HOLE, position, length) == 0;
  }

  /** The first position from this one on that may hold data; the greatest long if none does. */
  long nextData(long position) {
    return seek(position, SEEK_DATA, position);
  }

  long nextHole(long position) {
    return seek(position, SEEK_HOLE, Long.MAX_VALUE);
  }

  @Override
  public synchronized void close() {
    call(function("close", FunctionDescriptor.of(JAVA_INT, JAVA_INT)), descriptor);
    descriptor = -1;
  }

  private synchronized long seek(long position, int whence, long ifUnknown) {
    try (Arena arena = Arena.ofConfined()) {
      StructLayout layout = Linker.Option.captureStateLayout();
      MemorySegment state = arena.allocate(layout);
      long found = call(lseek, state, descriptor, position, whence);
      int errno =
          state.get(JAVA_INT, layout.byteOffset(MemoryLayout.PathElement.groupElement("errno")));
      return found >= 0 ? found : errno == ENXIO ? Long.MAX_VALUE : ifUnknown;
    }
  }

  private static MethodHandle function(
      String name, FunctionDescriptor signature, Linker.Option... options) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature, options);
  }

  private static long call(MethodHandle function, Object... arguments) {
    try {
      return ((Number) function.invokeWithArguments(arguments)).longValue();
    } catch (Throwable e) {
      throw new IllegalStateException("a call to the C library could not be made", e);
    }
  }
}
