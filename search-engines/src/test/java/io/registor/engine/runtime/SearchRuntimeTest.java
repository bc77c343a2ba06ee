package io.registor.engine.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.result.PayloadReader;
import io.registor.protocol.result.RecordReader;
import io.registor.protocol.result.RecordType;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SearchRuntimeTest {
  @AutoClose private final SearchRuntime runtime = new SearchRuntime(4, 1 << 20);

  @Test
  void commitsInOrderAcrossSlicesStreamsAndOverflows() throws Exception {
    String text = "abcdefghij".repeat(500);
    Client client = new Client(runtime.open(new Echo(), 3, 16));
    client.feed(range(1, text, 0, 1000, false), range(2, "xy", 0, 2, true));
    client.feed();
    client.feed(range(1, text, 1000, 5000, true));
    assertThat(client.results()).isEqualTo("[1]" + text.substring(0, 1000) + "[2]xy(end 2)");
    assertThat(client.results()).isEmpty();
    assertThat(client.results()).isEqualTo("[1]" + text.substring(1000) + "(end 5000)");
  }

  @Test
  void aStopSkipsTheRestOfItsStreamAndHidesLaterFailures() throws Exception {
    Client client = new Client(runtime.open(new Echo(), 2, 100));
    client.feed(range(1, "abc.e?gh", 0, 6, false), range(2, "x", 0, 1, true));
    client.feed(range(1, "abc.e?gh", 6, 8, true));
    assertThat(client.results()).isEqualTo("[1]abc.(end 4)[2]x(end 1)");
    assertThat(client.searchedBytes).containsExactly(4, 1);
    assertThat(client.results()).isEmpty();
  }

  @Test
  void aFailedReadEndsItsOwnStreamAfterTheResultsBeforeIt() throws Exception {
    Client client = new Client(runtime.open(new Echo(), 2, 100));
    client.feed(range(1, "abc?ef", 0, 6, true), range(2, "x", 0, 1, true));
    assertThat(client.results()).isEqualTo("[1]ab(unreadable)[2]x(end 1)");
  }

  @Test
  void aClientThatTakesNoResultsHoldsUpNobody() throws Exception {
    try (SearchRuntime oneThread = new SearchRuntime(1, 1 << 20)) {
      Client stalled = new Client(oneThread.open(new Echo(), 4, 4));
      Client other = new Client(oneThread.open(new Echo(), 4, 4));
      stalled.feed(range(1, "s".repeat(1000), 0, 1000, true));
      other.feed(range(1, "o".repeat(1000), 0, 1000, true));
      assertThat(other.results()).endsWith("o(end 1000)");
      assertThat(stalled.deliveries).hasSizeLessThan(4);
      assertThat(stalled.results()).endsWith("s(end 1000)");
    }
  }

  @Test
  void aBugEndsTheJobLoudlyAndLeavesTheThreads() throws Exception {
    Client broken = new Client(runtime.open(new Echo(), 2, 100));
    broken.feed(range(1, "a!", 0, 2, true));
    assertThat(broken.results()).isEqualTo("(crashed: a bug)");
    broken.feed(range(2, "a", 0, 1, true));
    assertThat(broken.results()).isEqualTo("(crashed: a bug)");
    Client next = new Client(runtime.open(new Echo(), 2, 100));
    next.feed(range(1, "a", 0, 1, true));
    assertThat(next.results()).isEqualTo("[1]a(end 1)");
  }

  @Test
  void aFeedThatSkipsBytesIsRefusedWhole() throws Exception {
    Client client = new Client(runtime.open(new Echo(), 2, 100));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> client.feed(range(1, "abcd", 0, 1, false), range(1, "abcd", 2, 4, true)))
        .withMessage("stream 1 goes on at 1, not at 2");
    client.feed(range(1, "abcd", 0, 4, true));
    assertThat(client.results()).isEqualTo("[1]abcd(end 4)");
  }

  /** A question mark cannot be read. */
  private static StreamRange range(int stream, String text, int from, int to, boolean last) {
    ByteSource source =
        (offset, target, at, length) -> {
          String part = text.substring((int) offset, (int) offset + length);
          if (part.contains("?")) {
            throw new IOException("unreadable");
          }
          System.arraycopy(part.getBytes(UTF_8), 0, target, at, length);
        };
    return new StreamRange(stream, source, from, to, last);
  }

  /** Sends its text back. It stops after a full stop, and an exclamation mark breaks it. */
  private static final class Echo
      implements Engine<Object, StringBuilder>, Engine.Worker<Object, StringBuilder> {
    @Override
    public void scan(Slice slice, StringBuilder partial) {
      partial.replace(0, partial.length(), new String(slice.bytes(), 0, slice.length(), UTF_8));
      if (partial.indexOf("!") >= 0) {
        throw new IllegalStateException("a bug");
      }
    }

    @Override
    public Progress commit(
        Object state, Slice slice, StringBuilder partial, ByteSource source, RecordWriter out) {
      byte[] text = partial.toString().getBytes(UTF_8);
      out.begin(RecordType.FIRST_OF_KIND).bytes(text, 0, text.length).end();
      return partial.indexOf(".") >= 0 ? Progress.STOPPED : Progress.DONE;
    }

    @Override
    public Progress finish(Object state, ByteSource source, RecordWriter out) {
      return Progress.DONE;
    }

    @Override
    public Worker<Object, StringBuilder> newWorker(long memoryBytes) {
      return this;
    }

    @Override
    public Object newState() {
      return this;
    }

    @Override
    public StringBuilder newPartial() {
      return new StringBuilder();
    }
  }

  private static final class Client implements FeedListener {
    final BlockingQueue<Object> deliveries = new LinkedBlockingQueue<>();
    long[] searchedBytes;
    private final Job job;

    Client(Job job) {
      this.job = job;
    }

    void feed(StreamRange... ranges) {
      job.feed(List.of(ranges), this);
    }

    /** The next feed's results, as text. */
    String results() throws Exception {
      StringBuilder text = new StringBuilder();
      RecordReader reader = new RecordReader();
      Object delivery = deliveries.take();
      for (; delivery instanceof byte[] records; delivery = deliveries.take()) {
        job.release(records.length);
        reader.append(records);
        while (reader.next()) {
          text.append(describe(reader.type(), reader.payload()));
        }
      }
      if (delivery instanceof Throwable cause) {
        return text + "(crashed: " + cause.getMessage() + ")";
      }
      searchedBytes = (long[]) delivery;
      return text.toString();
    }

    private static String describe(int type, PayloadReader payload) throws IOException {
      String content = new String(payload.bytes(), payload.position(), payload.remaining(), UTF_8);
      return switch (type) {
        case RecordType.STREAM -> "[" + payload.number() + "]";
        case RecordType.END -> "(end " + payload.number() + ")";
        case RecordType.FAILED -> "(" + content + ")";
        default -> content;
      };
    }

    @Override
    public void overflowed(byte[] records) {
      deliveries.add(records);
    }

    @Override
    public void completed(byte[] records, long[] searchedBytes) {
      deliveries.add(records);
      deliveries.add(searchedBytes);
    }

    @Override
    public void crashed(Throwable cause) {
      deliveries.add(cause);
    }
  }
}
