package io.registor.engine.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.engine.Engine.Progress;
import io.registor.plugin.Column;
import io.registor.plugin.Emitter;
import io.registor.plugin.Pass;
import io.registor.protocol.plugin.PluginRecords;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A plug-in's pass over one stream, and the emitter that checks and frames its results. */
final class FileRun {
  private static final long MAX_CHARGE_CYCLES = 1_000_000_000_000L;

  private final Coroutine coroutine = new Coroutine();
  private @Nullable Pass<?> pass;
  private long chargedCycles;

  /** Hands the pass what a scan has found. Until it is done, the same call goes on with it. */
  Progress accept(Setup.Ready setup, @Nullable Object scanned, RecordWriter out)
      throws IOException {
    return run(setup, () -> hand(passOf(setup, out), scanned));
  }

  Progress finish(Setup.Ready setup, RecordWriter out) throws IOException {
    return run(setup, () -> passOf(setup, out).finish());
  }

  /** The cycles that the pass has charged since the last call. */
  long takeCharges() {
    long cycles = chargedCycles;
    chargedCycles = 0;
    return cycles;
  }

  void whenReady(Runnable ready) {
    coroutine.whenTurnEnds(ready);
  }

  void abandon() {
    coroutine.abandon();
  }

  private Progress run(Setup.Ready setup, Coroutine.Body call) throws IOException {
    Coroutine.Body body =
        () -> {
          try (ContextLoader _ = ContextLoader.of(setup.computation())) {
            call.run();
          }
        };
    try {
      return coroutine.run(body);
    } catch (ExecutionException e) {
      // It may be what has filled the heap.
      pass = null;
      throw Faults.ofFile(setup.name(), requireNonNull(e.getCause()));
    }
  }

  /** All commits of a stream write to the same {@code out}. */
  private Pass<?> passOf(Setup.Ready setup, RecordWriter out) throws IOException {
    if (pass == null) {
      Output output = new Output(setup.columns(), out);
      output.writeColumns();
      pass = requireNonNull(setup.computation().begin(output), "begin returned null");
    }
    return pass;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It is whatever the same computation's scan gave.
  private static <P> void hand(Pass<P> pass, @Nullable Object scanned) throws IOException {
    pass.accept((P) scanned);
  }

  /** It writes under the coroutine's lock, so that nothing is written once that is abandoned. */
  private final class Output implements Emitter {
    private final List<Column> columns;
    private final RecordWriter out;

    Output(List<Column> columns, RecordWriter out) {
      this.columns = columns;
      this.out = out;
    }

    void writeColumns() {
      synchronized (coroutine) {
        coroutine.checkTurn();
        PluginRecords.writeColumns(columns.stream().map(Column::name).toList(), out);
      }
    }

    @Override
    public void emit(@Nullable Object... values) {
      @Nullable Object[] checked = checked(values);
      synchronized (coroutine) {
        coroutine.checkTurn();
        PluginRecords.writeResult(checked, out);
        if (out.isFull()) {
          coroutine.suspend();
        }
      }
    }

    @Override
    public void charge(long cycles) {
      coroutine.checkTurn();
      if (cycles < 0 || cycles > MAX_CHARGE_CYCLES) {
        throw new IllegalArgumentException(
            "a charge is from 0 to " + MAX_CHARGE_CYCLES + " cycles, not " + cycles);
      }
      chargedCycles = Math.addExact(chargedCycles, cycles);
    }

    private @Nullable Object[] checked(@Nullable Object[] values) {
      if (values.length != columns.size()) {
        throw new IllegalArgumentException(
            "a result has " + values.length + " values for " + columns.size() + " columns");
      }
      @Nullable Object[] checked = new Object[values.length];
      long textBytes = 0;
      for (int index = 0; index < values.length; index++) {
        Object value = values[index];
        checked[index] = value == null ? null : converted(columns.get(index), value);
        textBytes += checked[index] instanceof byte[] text ? text.length : 0;
      }
      if (textBytes > PluginRecords.MAX_TEXT_BYTES) {
        throw tooLong();
      }
      return checked;
    }

    private static Object converted(Column column, Object value) {
      Object converted =
          switch (column.type()) {
            case INTEGER -> isInteger(value) ? Long.valueOf(((Number) value).longValue()) : null;
            case REAL -> isReal(value) ? Double.valueOf(((Number) value).doubleValue()) : null;
            case TEXT ->
                value instanceof CharSequence text
                    ? encoded(text)
                    : value instanceof byte[] ? value : null;
          };
      if (converted == null) {
        throw new IllegalArgumentException(
            "the %s column %s cannot hold a %s"
                .formatted(column.type(), column.name(), value.getClass().getTypeName()));
      }
      return converted;
    }

    private static boolean isInteger(Object value) {
      return value instanceof Long
          || value instanceof Integer
          || value instanceof Short
          || value instanceof Byte;
    }

    private static boolean isReal(Object value) {
      return value instanceof Double || value instanceof Float || isInteger(value);
    }

    private static byte[] encoded(CharSequence text) {
      if (text.length() > PluginRecords.MAX_TEXT_BYTES) {
        throw tooLong();
      }
      return text.toString().getBytes(UTF_8);
    }

    private static IllegalArgumentException tooLong() {
      return new IllegalArgumentException(
          "a result has at most " + PluginRecords.MAX_TEXT_BYTES + " bytes of text");
    }
  }
}
