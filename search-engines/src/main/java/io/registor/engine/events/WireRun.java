package io.registor.engine.events;

import static java.util.Objects.requireNonNull;

import io.registor.engine.rows.Evaluator;
import io.registor.protocol.events.EventProgram;
import io.registor.protocol.result.RecordWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * The circuit behind the paper's gigabit port (section 7), where tuples come in UDP packets, back
 * to back, a byte each cycle of a 125 MHz clock.
 *
 * @param cycles from the first byte to the last
 * @param leastLatencyCycles of any tuple, from its decoding to the matcher's signal
 */
public record WireRun(long cycles, long leastLatencyCycles, long greatestLatencyCycles) {
  public static final double CLOCK_HZ = 125e6;

  /** Preamble, Ethernet header, checksum and gap, 38 bytes, and the IP and UDP headers. */
  private static final int FRAME_BYTES = 66;

  /** Ethernet pads a packet with less than this. */
  private static final int MIN_PAYLOAD_BYTES = 18;

  /** Clocks whole packets through the circuit of a program for tuples. */
  public static WireRun of(EventProgram program, byte[] tuples, int tuplesPerPacket, int slots)
      throws IOException {
    int size = requireNonNull(program.tuples()).sizeBytes();
    int count = tuples.length / size / tuplesPerPacket * tuplesPerPacket;
    Events events = new Events(program);
    new TupleReader(program, new Evaluator(program.input().options().year()))
        .read(
            Arrays.copyOf(tuples, tuples.length + Long.BYTES), 0, count, events, events.add(count));
    for (int index = 0; index < count; index += tuplesPerPacket) {
      events.sizes[index] += FRAME_BYTES + Math.max(0, MIN_PAYLOAD_BYTES - tuplesPerPacket * size);
    }

    CircuitClock clock =
        new CircuitClock(new CircuitDesign(1, slots, Integer.MAX_VALUE, true, Long.MAX_VALUE));
    new Circuit(program, clock, new HostKeys(), new Tallies())
        .step(events, 0, new RecordOutput(program, new RecordWriter(Integer.MAX_VALUE)));
    return new WireRun(
        clock.now - clock.greatestLatency, clock.leastLatency, clock.greatestLatency);
  }
}
