package io.registor.device.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.device.media.FileKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RootTest {
  @TempDir Path outside;

  @Test
  void aLinkThatIsPutInTheWayOfAResolvedPathIsNotFollowed() throws IOException {
    Path folder = Files.createDirectories(outside.resolve("served/d"));
    Files.writeString(folder.resolve("f"), "x");
    Root root = new Root(outside.resolve("served"));
    Path file = root.resolve("d/f".getBytes(UTF_8));
    FileKey key = new FileKey(Root.stat(file));

    Files.createSymbolicLink(folder, Files.move(folder, outside.resolve("moved")));

    assertThat(file).hasContent("x");
    assertThatThrownBy(() -> root.open(file, key)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> root.list(file.getParent())).isInstanceOf(IOException.class);
  }
}
