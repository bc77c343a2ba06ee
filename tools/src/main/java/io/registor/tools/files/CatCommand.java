package io.registor.tools.files;

import io.registor.host.DriveException;
import io.registor.host.internal.BlockIo;
import io.registor.host.internal.Failures;
import io.registor.host.internal.Session;
import io.registor.host.internal.files.FileTree;
import io.registor.host.internal.transport.StoredFile;
import io.registor.protocol.vendor.ByteRange;
import io.registor.protocol.vendor.RangeMap;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.process.OsText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code registor drive cat}: prints files that are inside a drive. */
@Command(name = "cat", description = "Print files that are inside a drive.")
@Examples(
    """
    # Print a file of a stored drive
    registor drive cat ../disk /suspects.txt
    """)
public final class CatCommand implements Callable<Integer> {
  private static final int PIECE_BYTES = 4 << 20;
  private static final int PIECE_RANGES = 256;

  private final Invocation invocation;
  private final Console console;

  @Parameters(index = "0", paramLabel = "WHERE", description = Drives.HELP)
  private String where = "";

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "The files.")
  private List<String> paths = new ArrayList<>();

  public CatCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  @Override
  public Integer call() throws CommandException, DriveException {
    int status = ExitStatus.SUCCESS;
    try (Session session = Drives.open(where, invocation)) {
      BlockIo blocks = session.blocks();
      FileTree tree = session.files(blocks);
      for (String path : paths) {
        try {
          print(tree.find(OsText.encode(path)).locate(), blocks);
        } catch (IOException e) {
          console.complain(path + ": " + Failures.reason(e));
          status = ExitStatus.ERROR;
        }
      }
    }
    return status;
  }

  private void print(StoredFile file, BlockIo blocks) throws IOException {
    try {
      RangeMap map = new RangeMap();
      map.append(file.ranges());
      byte[] piece = new byte[(int) Math.min(PIECE_BYTES, map.end())];
      for (long done = 0; done < map.end(); ) {
        int length =
            read(
                map.slice(done, Math.min(map.end(), done + piece.length), PIECE_RANGES),
                blocks,
                piece);
        if (file.guard() != null) {
          file.guard().prepare();
          file.guard().check();
        }
        console.out().write(piece, 0, length);
        done += length;
      }
    } finally {
      file.release().run();
    }
  }

  private static int read(List<ByteRange> ranges, BlockIo blocks, byte[] target)
      throws IOException {
    List<BlockIo.Pending> reads = new ArrayList<>();
    int filled = 0;
    for (ByteRange range : ranges) {
      int length = (int) range.lengthBytes();
      if (range.isHole()) {
        Arrays.fill(target, filled, filled + length, (byte) 0);
      } else {
        reads.add(blocks.startRead(range.address(), target, filled, length));
      }
      filled += length;
    }
    for (BlockIo.Pending read : reads) {
      read.await();
    }
    return filled;
  }
}
