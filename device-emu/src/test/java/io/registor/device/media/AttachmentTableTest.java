package io.registor.device.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.protocol.nvme.Status;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttachmentTableTest {
  private final AttachmentTable table = new AttachmentTable(4);
  @TempDir Path folder;

  @AfterEach
  void close() {
    table.close();
  }

  @Test
  void filesLieInOrderPaddedToPagesUntilDetached() throws IOException {
    attach(write("a", 1, 2));
    long second = attach(write("b", 3));
    assertThat(read(1, 5)).containsExactly(2, 0, 0, 3, 0);
    table.detach(second);
    assertThatThrownBy(() -> read(1, 5)).hasMessage(Status.UNWRITTEN_BLOCK.description());
  }

  @Test
  void anInterruptedReaderHarmsNobody() throws IOException {
    attach(write("a", 7));
    Thread.currentThread().interrupt();
    byte[] bytes = read(0, 1);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(bytes).containsExactly(7).isEqualTo(read(0, 1));
  }

  @Test
  void aFileClosedForLackOfRoomIsOpenedAgainOnlyIfItIsTheSame() throws IOException {
    long kept = attach(write("kept", 1));
    long replaced = attach(write("replaced", 2));
    for (int i = 0; i < AttachmentTable.MAX_OPEN_FILES; i++) {
      attach(folder.resolve("kept"));
    }
    Files.move(write("new", 3), folder.resolve("replaced"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(read(kept, 1)).containsExactly(1);
    assertThatThrownBy(() -> read(replaced, 1)).hasMessage(Status.FILE_REPLACED.description());
  }

  @Test
  void offsetsPass4GiB() throws IOException {
    Path sparse = write("sparse");
    try (FileChannel channel = FileChannel.open(sparse, StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.wrap(new byte[] {9}), 5L << 30);
    }
    assertThat(read(attach(sparse) + (5L << 30) - 1, 2)).containsExactly(0, 9);
  }

  private Path write(String name, int... values) throws IOException {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return Files.write(folder.resolve(name), bytes);
  }

  private long attach(Path path) throws IOException {
    return table.attach(path, Files.readAttributes(path, BasicFileAttributes.class));
  }

  private byte[] read(long address, int length) throws IOException {
    byte[] bytes = new byte[length];
    table.read(address, bytes, 0, length);
    return bytes;
  }
}
