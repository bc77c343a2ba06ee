package io.registor.host.internal;

import io.registor.host.internal.files.DriveFile;
import io.registor.protocol.vendor.ByteRange;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing to search.
 *
 * @param <T> the caller's own attachment, such as a display name
 */
public sealed interface Input<T> {
  T tag();

  static <T> Input<T> file(Path path, T tag) {
    return new File<>(path, null, tag);
  }

  /** A file whose attributes, with links followed, a walk has just read: this saves a stat. */
  static <T> Input<T> file(Path path, BasicFileAttributes attributes, T tag) {
    return new File<>(path, attributes, tag);
  }

  /** A file of the tree that {@link Session#searchInside} gave to this search. */
  static <T> Input<T> inside(DriveFile file, T tag) {
    return new Inside<>(file, tag);
  }

  /** The bytes of a file from {@code from} up to {@code to}. It fails if the file is shorter. */
  static <T> Input<T> part(Input<T> file, long from, long to) {
    return new Part<>(file, from, to);
  }

  /** Bytes to search on the host as they arrive. The stream is not closed. */
  static <T> Input<T> stream(InputStream stream, T tag) {
    return new Stream<>(stream, tag);
  }

  /** Bytes of the drive and holes, in any order, as one text. See {@link Session#layout}. */
  static <T> Input<T> ranges(List<ByteRange> ranges, T tag) {
    return new Ranges<>(ranges, tag);
  }

  /** An input that has already failed, so that its error keeps its place among the results. */
  static <T> Input<T> failed(IOException cause, T tag) {
    return new Failed<>(cause, tag);
  }

  /** A regular file, a FIFO or a device; or a path inside the drive, if that has its own files. */
  record File<T>(Path path, @Nullable BasicFileAttributes attributes, T tag) implements Input<T> {}

  /** See {@link #inside}. */
  record Inside<T>(DriveFile file, T tag) implements Input<T> {}

  /** See {@link #part}. */
  record Part<T>(Input<T> file, long from, long to) implements Input<T> {
    @Override
    public T tag() {
      return file.tag();
    }
  }

  /** See {@link #stream}. */
  record Stream<T>(InputStream stream, T tag) implements Input<T> {}

  /** See {@link #ranges}. */
  record Ranges<T>(List<ByteRange> ranges, T tag) implements Input<T> {}

  /** See {@link #failed}. */
  record Failed<T>(IOException cause, T tag) implements Input<T> {}
}
