package io.registor.tools.process;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * The three standard streams.
 *
 * @param inPath a name for what {@code in} reads, if it has one
 * @param outPath a name for what {@code out} writes, if it has one
 * @param terminal whether {@code out} is a terminal
 * @param errTerminal whether {@code err} is one that can redraw a line
 */
public record Streams(
    InputStream in,
    OutputStream out,
    OutputStream err,
    @Nullable Path inPath,
    @Nullable Path outPath,
    boolean terminal,
    boolean errTerminal) {

  public Streams(
      InputStream in,
      OutputStream out,
      OutputStream err,
      @Nullable Path inPath,
      @Nullable Path outPath,
      boolean terminal) {
    this(in, out, err, inPath, outPath, terminal, false);
  }

  /** Streams that behave as pipes. */
  public static Streams of(InputStream in, OutputStream out, OutputStream err) {
    return new Streams(in, out, err, null, null, false);
  }

  static Streams ofProcess() {
    return new Streams(
        // Closing a channel wakes a thread that is reading it; closing a stream does not.
        Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Path.of("/dev/stdin"),
        Path.of("/dev/stdout"),
        Boolean.getBoolean("registor.terminal"),
        Boolean.getBoolean("registor.progress"));
  }

  /** The regular file that standard input was redirected from, if any. */
  public @Nullable BasicFileAttributes inFile() {
    return regularFile(inPath);
  }

  /** The regular file that standard output was redirected to, if any. */
  public @Nullable BasicFileAttributes outFile() {
    return regularFile(outPath);
  }

  private static @Nullable BasicFileAttributes regularFile(@Nullable Path path) {
    if (path == null) {
      return null;
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return attributes.isRegularFile() ? attributes : null;
    } catch (IOException unnamed) {
      return null;
    }
  }
}
