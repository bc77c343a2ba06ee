package example;

import io.registor.plugin.Column;
import io.registor.plugin.Computation;
import io.registor.plugin.Emitter;
import io.registor.plugin.Parameter;
import io.registor.plugin.Pass;
import io.registor.plugin.Plugin;
import io.registor.plugin.Settings;
import java.nio.ByteBuffer;
import java.util.List;

/** Counts each byte value of a file in the drive, so that at most 256 rows cross the link. */
public final class Histogram implements Plugin {
  private static final Parameter<Long> MIN =
      Parameter.number("min", 1, 0, Long.MAX_VALUE, "Leave out the bytes that are rarer.");
  private static final Parameter<Long> LANES =
      Parameter.number("lanes", 8, 1, 1024, "Banks of counters; each takes a byte in a cycle.");

  @Override
  public String name() {
    return "histogram";
  }

  @Override
  public String description() {
    return "Count each byte value.";
  }

  @Override
  public List<Parameter<?>> arguments() {
    return List.of(MIN);
  }

  @Override
  public List<Parameter<?>> profileKeys() {
    return List.of(LANES);
  }

  @Override
  public Computation<?> configure(Settings settings) {
    return new Counting(settings.get(MIN), settings.get(LANES));
  }

  private record Counting(long min, long lanes) implements Computation.Sequential {
    @Override
    public List<Column> columns() {
      return List.of(
          Column.of("byte", Column.Type.INTEGER), Column.of("count", Column.Type.INTEGER));
    }

    @Override
    public double cyclesPerByte() {
      return 1.0 / lanes;
    }

    @Override
    public Pass<ByteBuffer> begin(Emitter out) {
      long[] counts = new long[256];
      return new Pass<>() {
        @Override
        public void accept(ByteBuffer bytes) {
          for (int at = 0; at < bytes.limit(); at++) {
            counts[bytes.get(at) & 0xff]++;
          }
        }

        @Override
        public void finish() {
          for (int value = 0; value < counts.length; value++) {
            // The hardware adds up its banks, one value in a cycle.
            out.charge(1);
            if (counts[value] >= min) {
              out.emit(value, counts[value]);
            }
          }
        }
      };
    }
  }
}
