package io.registor.engine.dict;

import io.registor.engine.CycleLog;
import io.registor.engine.Engine;
import io.registor.engine.Hardware;
import java.util.List;

/**
 * The engine of Polig, Atasu and Hagleitner, "Token-based dictionary pattern matching for text
 * analytics". Each document goes to the hardware stream that is free first. There a {@link
 * TokenAutomaton} takes a byte every second cycle (5.2), and the {@link Chains} shift at each
 * token's end. The scheduler takes a cycle for each chain that ends and the generator one for each
 * result, and the next token waits for both (3). All streams share the DMA, which is set up for
 * each document and carries its text and the offsets of its tokens.
 */
final class PoligMachine implements Machine<TokenEngine.State, TokenEngine.Partial> {
  private static final int CYCLES_PER_BYTE = 2;

  /** Two offsets of 32 bits. */
  private static final int BYTES_PER_TOKEN = 8;

  private final TokenEngine engine;
  private final int setupCycles;
  private final int dmaBytesPerCycle;
  private final long[] streamClocks;
  private long documents;
  private long bytes;
  private long tokens;
  private long lookupCycles;
  private long heldCycles;

  PoligMachine(TokenEngine engine, Hardware hardware) {
    this.engine = engine;
    this.setupCycles = hardware.number("tokens.setup_cycles");
    this.dmaBytesPerCycle = hardware.number("tokens.dma_bytes");
    this.streamClocks = new long[hardware.number("tokens.streams")];
  }

  /** A document in its hardware stream. */
  final class Document {
    private final int stream;
    private long read;
    private long lookupFreeAt;

    private Document(int stream) {
      this.stream = stream;
    }

    /** A token ends at this offset, and with it so many chains. */
    void dispatch(long end, int endings, int results) {
      read(end);
      tokens++;
      waitForLookup();
      lookupFreeAt = streamClocks[stream] + endings + results;
      lookupCycles += endings + results;
    }

    /** The text at hand ends at this offset. */
    void readTo(long end) {
      read(end);
      waitForLookup();
    }

    private void read(long end) {
      streamClocks[stream] += CYCLES_PER_BYTE * Math.max(0, end - read);
      bytes += Math.max(0, end - read);
      read = Math.max(read, end);
    }

    private void waitForLookup() {
      heldCycles += Math.max(0, lookupFreeAt - streamClocks[stream]);
      streamClocks[stream] = Math.max(streamClocks[stream], lookupFreeAt);
    }
  }

  /** Starts the stream's document, if this is the first that is heard of it. */
  Document document(TokenEngine.State state) {
    if (state.document == null) {
      int first = 0;
      for (int stream = 1; stream < streamClocks.length; stream++) {
        first = streamClocks[stream] < streamClocks[first] ? stream : first;
      }
      streamClocks[first] += setupCycles;
      documents++;
      state.document = new Document(first);
    }
    return state.document;
  }

  @Override
  public Engine.Worker<TokenEngine.State, TokenEngine.Partial> newWorker(long memoryBytes) {
    return new TokenWorker(engine, this, memoryBytes);
  }

  @Override
  public long cycles() {
    long cycles = dmaCycles();
    for (long clock : streamClocks) {
      cycles = Math.max(cycles, clock);
    }
    return cycles;
  }

  @Override
  public List<CycleLog.Stage> stages() {
    long used = Math.clamp(documents, 1, streamClocks.length);
    return List.of(
        new CycleLog.Stage("dma", dmaCycles(), 0),
        new CycleLog.Stage("token_automaton", CYCLES_PER_BYTE * bytes / used, heldCycles / used),
        new CycleLog.Stage("result_lookup", lookupCycles / used, 0));
  }

  @Override
  public String limit() {
    if (dmaCycles() == cycles()) {
      return "dma";
    }
    return lookupCycles > CYCLES_PER_BYTE * bytes ? "result_lookup" : "token_automaton";
  }

  private long dmaCycles() {
    return documents * setupCycles + (bytes + BYTES_PER_TOKEN * tokens) / dmaBytesPerCycle;
  }
}
