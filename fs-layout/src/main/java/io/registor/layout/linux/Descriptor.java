package io.registor.layout.linux;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jnr.ffi.LastError;
import jnr.ffi.LibraryLoader;
import jnr.ffi.Runtime;
import jnr.ffi.annotations.In;
import org.jspecify.annotations.Nullable;

/** A file that is open for reading and for ioctls. Thread-safe. */
final class Descriptor implements AutoCloseable {
  /** O_RDONLY, O_NONBLOCK, so that a FIFO cannot hold us up, and O_CLOEXEC. */
  private static final int OPEN_FLAGS = 0x800 | 0x80000;

  /** Others number their flags and ioctls differently. */
  private static final List<String> PROCESSORS = List.of("amd64", "aarch64", "riscv64");

  /** Public, since jnr-ffi implements it in another class loader. */
  public interface LibC {
    int open(@In byte[] path, int flags);

    int ioctl(int descriptor, long request, long argument);

    int close(int descriptor);

    String strerror(int number);
  }

  /** A call failed. The message is the C library's. */
  static final class Failure extends IOException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message);
    }
  }

  private static @Nullable LibC loaded;

  private final LibC libc;
  private final int number;

  /** Keeps the number from going to another file under a call. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private boolean closed;

  Descriptor(Path path) throws IOException {
    libc = libc();
    number = libc.open(nameOf(path), OPEN_FLAGS);
    if (number < 0) {
      throw new FileSystemException(path.toString(), null, lastError());
    }
  }

  /** A name for the open file, whatever has become of its own. */
  Path path() {
    return Path.of("/proc/self/fd/" + number);
  }

  /** Returns the call's result, which is not negative. */
  int ioctl(long request, MemorySegment argument) throws Failure {
    use.readLock().lock();
    try {
      if (closed) {
        throw new Failure("Bad file descriptor");
      }
      int result = libc.ioctl(number, request, argument.address());
      if (result < 0) {
        throw new Failure(lastError());
      }
      return result;
    } finally {
      use.readLock().unlock();
    }
  }

  @Override
  public void close() {
    use.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        libc.close(number);
      }
    } finally {
      use.writeLock().unlock();
    }
  }

  private String lastError() {
    return libc.strerror(LastError.getLastError(Runtime.getRuntime(libc)));
  }

  private static synchronized LibC libc() throws Failure {
    if (loaded == null) {
      if (!"Linux".equals(System.getProperty("os.name"))
          || !PROCESSORS.contains(System.getProperty("os.arch"))) {
        throw new Failure("this needs Linux on x86-64, ARM64 or RISC-V");
      }
      try {
        loaded = LibraryLoader.create(LibC.class).failImmediately().load("c");
      } catch (LinkageError e) {
        throw new Failure(
            "jnr-ffi cannot be loaded: " + e.toString().lines().findFirst().orElse(""));
      }
    }
    return loaded;
  }

  /** With a final NUL. A name may have any bytes, and only a URI's escapes give them all. */
  private static byte[] nameOf(Path path) {
    String escaped = path.toUri().getRawPath();
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    for (int at = 0; at < escaped.length(); ) {
      boolean percent = escaped.charAt(at) == '%';
      name.write(percent ? HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
      at += percent ? 3 : 1;
    }
    name.write(0);
    return name.toByteArray();
  }
}
