package io.registor.device.media;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells one file from all others. File systems give a deleted file's number to the next new one,
 * hence the time of its birth too. Where they keep none, Java gives that of the last change.
 */
public final class FileKey {
  private final @Nullable Object number;
  private final FileTime born;
  private final boolean mayBeLastChange;

  public FileKey(BasicFileAttributes attributes) {
    number = attributes.fileKey();
    born = attributes.creationTime();
    mayBeLastChange = born.equals(attributes.lastModifiedTime());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileKey key
        && Objects.equals(number, key.number)
        && (born.equals(key.born) || (mayBeLastChange && key.mayBeLastChange));
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(number);
  }
}
