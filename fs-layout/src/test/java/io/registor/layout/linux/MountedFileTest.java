package io.registor.layout.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.registor.layout.E2fsprogs;
import io.registor.layout.FileExtent;
import io.registor.layout.LayoutException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class MountedFileTest {
  private static final Pattern ROW =
      Pattern.compile("(?m)^ *\\d+: *(\\d+)\\.\\. *\\d+: *(\\d+)\\.\\. *\\d+: *(\\d+):");

  @TempDir Path folder;

  @Test
  void agreesWithFilefragOverSeveralCalls() throws IOException {
    Path path = folder.resolve("islands 100%");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      for (int island = 0; island < 600; island++) {
        file.seek(island * 65_536L);
        file.write(1);
      }
    }
    List<FileExtent> extents;
    try (MountedFile file = new MountedFile(path)) {
      extents = file.extents(Long.MAX_VALUE, true);
    } catch (LayoutException e) {
      extents = abort(e.getMessage());
    }

    assertThat(extents)
        .hasSizeGreaterThan(512)
        .isEqualTo(
            ROW.matcher(E2fsprogs.run("filefrag", "-vk", path))
                .results()
                .map(
                    row ->
                        new FileExtent(
                            Long.parseLong(row.group(1)) << 10,
                            Long.parseLong(row.group(2)) << 10,
                            Long.parseLong(row.group(3)) << 10,
                            FileExtent.Kind.DATA))
                .toList());
  }

  @Test
  void saysWhyThereAreNoExtents() throws IOException {
    assertThatThrownBy(() -> new MountedFile(folder.resolve("absent")))
        .isInstanceOf(FileSystemException.class);
    try (MountedFile file = new MountedFile(Path.of("/proc/version"))) {
      assertThat(file.device()).isNull();
      assertThatThrownBy(() -> file.extents(1, true)).hasMessageContaining("FIEMAP");
    }
  }
}
