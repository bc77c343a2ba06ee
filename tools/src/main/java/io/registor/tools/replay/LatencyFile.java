package io.registor.tools.replay;

import io.registor.device.model.BlockRequest;
import io.registor.host.internal.Failures;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Folder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The CSV of {@code --latencies}. A regular file is replaced only once the whole list is written.
 */
final class LatencyFile implements AutoCloseable {
  private final String name;
  private final Path target;
  private final @Nullable Path draft;
  private final Writer out;
  private @Nullable IOException failure;

  private LatencyFile(String name, Path target, @Nullable Path draft) throws IOException {
    this.name = name;
    this.target = target;
    this.draft = draft;
    this.out = Files.newBufferedWriter(draft == null ? target : draft);
    out.write("line,operation,offset_bytes,length_bytes,start_ns,modelled_latency_ns\n");
  }

  static LatencyFile create(Folder folder, String name, String trace) throws CommandException {
    try {
      Path target = folder.resolve(name);
      if (Files.exists(target)
          && !trace.equals("-")
          && Files.isSameFile(target, folder.resolve(trace))) {
        throw new IOException("that is the trace itself");
      }
      boolean plain =
          !Files.exists(target, LinkOption.NOFOLLOW_LINKS)
              || Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
      return new LatencyFile(
          name, target, plain ? target.resolveSibling(".latencies-" + UUID.randomUUID()) : null);
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }

  void add(long line, BlockRequest request, long startNanos, long latencyNanos) {
    try {
      if (failure == null) {
        out.write(
            line
                + ","
                + Summary.nameOf(request.kind())
                + ","
                + request.address()
                + ","
                + request.bytes()
                + ","
                + startNanos
                + ","
                + latencyNanos
                + "\n");
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  void keep() throws CommandException {
    try {
      if (failure != null) {
        throw failure;
      }
      out.close();
      if (draft != null) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new CommandException(name + ": " + Failures.reason(e), e);
    }
  }

  @Override
  public void close() {
    try (out) {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException ignored) {
      // The list was kept, or an earlier failure is being reported.
    }
  }
}
