package io.registor.device.profile;

import java.util.List;

/** The built-in keys, each with its value in the default profile. An MB is 10^6 bytes. */
@SuppressWarnings("ImmutableEnumChecker") // A value is a number, a word or a flag.
public enum Key {
  FLASH_CHANNELS("flash.channels", Domain.numbers(1, 256), 16, Source.OURS, "Flash channels."),
  FLASH_DIES_PER_CHANNEL(
      "flash.dies_per_channel", Domain.numbers(1, 64), 4, Source.OURS, "Dies on each channel."),
  FLASH_PLANES_PER_DIE(
      "flash.planes_per_die",
      Domain.numbers(1, 16),
      1,
      Source.NVMEVIRT,
      "Pages that a die can read or program at once."),
  FLASH_PAGE_BYTES(
      "flash.page_bytes",
      Domain.numbers(4096, 1 << 20),
      32 << 10,
      Source.NVMEVIRT,
      "A flash page; a multiple of 4096."),
  FLASH_READ_NS(
      "flash.read_ns",
      Domain.numbers(1, 10_000_000),
      36_000,
      Source.NVMEVIRT_READS,
      "The mean time for a die to read a page."),
  FLASH_READ_SPREAD_PERCENT(
      "flash.read_spread_percent",
      Domain.numbers(0, 100),
      17,
      Source.NVMEVIRT_READS,
      "How far a read may differ from that mean, drawn from the seed."),
  FLASH_PROGRAM_NS(
      "flash.program_ns",
      Domain.numbers(1, 100_000_000),
      185_000,
      Source.NVMEVIRT,
      "The time for a die to program a page."),
  FLASH_ERASE_NS(
      "flash.erase_ns",
      Domain.numbers(0, 1_000_000_000),
      3_800_000,
      Source.MQSIM,
      "The time for a die to erase a block."),
  FLASH_CHANNEL_MB_PER_S(
      "flash.channel_mb_per_s",
      Domain.numbers(1, 100_000),
      800,
      Source.NVMEVIRT,
      "A channel's rate."),
  FLASH_PAGES_PER_BLOCK(
      "flash.pages_per_block",
      Domain.numbers(1, 4096),
      256,
      Source.MQSIM,
      "Pages in an erase block; a small drive gets fewer."),
  FLASH_ERASE_CYCLES(
      "flash.erase_cycles",
      Domain.numbers(1, 1_000_000),
      10_000,
      Source.MQSIM,
      "The erases that a block is rated for."),
  FTL_SPARE_PERCENT(
      "ftl.spare_percent",
      Domain.numbers(1, 100),
      7,
      Source.NVMEVIRT,
      "Flash beyond the drive's capacity."),
  FTL_WEAR_GAP(
      "ftl.wear_gap",
      Domain.numbers(1, 1_000_000),
      100,
      Source.MQSIM,
      "The erases that a block may lag behind before its data is moved."),
  FTL_WRITE_BUFFER_BYTES(
      "ftl.write_buffer_bytes",
      Domain.numbers(4096, 1 << 30),
      4 << 20,
      Source.NVMEVIRT_BUFFER,
      "Writes complete once they are in this buffer; it holds at least a page."),
  FIRMWARE_WRITE_NS(
      "firmware.write_ns",
      Domain.numbers(0, 1_000_000_000),
      4000,
      Source.NVMEVIRT,
      "The delay before a write, a trim or a flush starts."),
  FIRMWARE_READ_NS(
      "firmware.read_ns",
      Domain.numbers(0, 1_000_000_000),
      30_500,
      Source.NVMEVIRT,
      "The delay before a read or a feed reaches the flash."),
  FIRMWARE_SMALL_READ_NS(
      "firmware.small_read_ns",
      Domain.numbers(0, 1_000_000_000),
      21_500,
      Source.NVMEVIRT,
      "The same, for 4 KiB or less."),
  LINK_MB_PER_S(
      "link.mb_per_s",
      Domain.numbers(1, 1_000_000),
      3360,
      Source.NVMEVIRT,
      "The link's rate in each direction."),
  LINK_QUEUE_DEPTH(
      "link.queue_depth",
      Domain.numbers(1, 1024),
      32,
      Source.OURS,
      "Ordinary commands that the host keeps in flight."),
  REORDER_WINDOW_BYTES(
      "reorder.window_bytes",
      Domain.numbers(4096, 64 << 20),
      4 << 20,
      Source.OURS,
      "The reorder buffer's sliding window; at least a page."),
  REORDER_BLOCK_BYTES(
      "reorder.block_bytes",
      Domain.numbers(512, 1 << 20),
      4096,
      Source.PAPER,
      "The blocks that it is made of; a page is a whole number of them."),
  ENGINE_CLOCK_MHZ(
      "engine.clock_mhz",
      Domain.numbers(1, 10_000),
      300,
      Source.PAPER_RESULTS,
      "The engine's clock."),
  ENGINE_BUS_BYTES(
      "engine.bus_bytes",
      Domain.numbers(1, 1024),
      64,
      Source.PAPER_RESULTS,
      "The bytes that the finder, or HAWK, takes in a cycle."),
  ENGINE_REMUS("engine.remus", Domain.numbers(1, 256), 32, Source.PAPER, "Regex matching units."),
  ENGINE_DISPATCH(
      "engine.dispatch",
      Domain.words(List.of("shuffle", "fixed", "perfect")),
      "shuffle",
      Source.PAPER,
      "How tasks are dealt out to them."),
  ENGINE_TASK_QUEUE(
      "engine.task_queue",
      Domain.numbers(1, 1024),
      4,
      Source.OURS,
      "Tasks that can wait for each REMU."),
  ENGINE_INSTRUCTIONS(
      "engine.instructions",
      Domain.numbers(2, 65_536),
      4096,
      Source.OURS,
      "A REMU's instruction buffer."),
  ENGINE_COUNTERS(
      "engine.counters", Domain.numbers(0, 4096), 64, Source.OURS, "Its loop counters."),
  ENGINE_STACK_DEPTH(
      "engine.stack_depth",
      Domain.numbers(0, 4096),
      256,
      Source.OURS,
      "Its breakpoint stack: the lookarounds and backreferences of a pattern."),
  ENGINE_PRIORITIES(
      "engine.priorities",
      Domain.FLAG,
      true,
      Source.OURS,
      "Whether its action pointer keeps Perl's priorities."),
  ENGINE_EXTENSIONS(
      "engine.extensions",
      Domain.FLAG,
      true,
      Source.OURS,
      "Whether it has our instructions for classes, assertions, lookbehind and the like."),
  ENGINE_STRICT(
      "engine.strict",
      Domain.FLAG,
      false,
      Source.OURS,
      "Whether a program must fit the REMUs in fast fidelity too."),
  ENGINE_DATA_BUFFERS(
      "engine.data_buffers",
      Domain.numbers(1, 256),
      16,
      Source.OURS,
      "Cyclic data buffers, which the REMUs share evenly."),
  ENGINE_DATA_BUFFER_BYTES(
      "engine.data_buffer_bytes",
      Domain.numbers(16, 1 << 20),
      64 << 10,
      Source.OURS,
      "The size of each."),
  ENGINE_MERGE_QUEUE(
      "engine.merge_queue",
      Domain.numbers(1, 1024),
      4,
      Source.OURS,
      "Results that can wait at each REMU's leaf of the merge tree."),
  ENGINE_TASK_CYCLES(
      "engine.task_cycles",
      Domain.numbers(1, 10_000),
      9,
      Source.CALIBRATED,
      "Cycles for a REMU to start a task."),
  ENGINE_STEP_CYCLES(
      "engine.step_cycles",
      Domain.numbers(1, 10_000),
      2,
      Source.CALIBRATED,
      "Cycles for a step of its action pointer."),
  ENGINE_BLOCK_CYCLES(
      "engine.block_cycles",
      Domain.numbers(0, 10_000),
      160,
      Source.CALIBRATED,
      "Cycles for the reorder buffer to hand over a block."),
  ENGINE_PROGRAM_BYTES(
      "engine.program_bytes",
      Domain.numbers(1, 256 << 20),
      64 << 20,
      Source.OURS,
      "A larger program runs on the host."),
  ENGINE_SEARCHES(
      "engine.searches",
      Domain.numbers(1, 256),
      64,
      Source.OURS,
      "Searches that share the engine; further ones run on the host."),
  ENGINE_IDLE_SECONDS(
      "engine.idle_seconds",
      Domain.numbers(1, 86_400),
      300,
      Source.OURS,
      "After this, an idle search gives way to a new one."),
  ENGINE_SLICE_BYTES(
      "engine.slice_bytes",
      Domain.numbers(1, 4 << 20),
      512 << 10,
      Source.OURS,
      "A worker's unit of work, and the grain of an early stop."),
  ENGINE_RESULT_BUFFER_BYTES(
      "engine.result_buffer_bytes",
      Domain.numbers(1, 4 << 20),
      256 << 10,
      Source.OURS,
      "Results overflow at this size."),
  ENGINE_RESULT_FLOOR_BYTES(
      "engine.result_floor_bytes",
      Domain.numbers(0, 1 << 20),
      0,
      Source.OURS,
      "A feed's results are padded to a multiple of this, and to at least one."),
  DICT_CORES(
      "dict.cores",
      Domain.numbers(1, 64),
      2,
      Source.WANG,
      "Cores of the engine for large dictionaries."),
  DICT_THREADS(
      "dict.threads", Domain.numbers(1, 256), 32, Source.OURS, "The virtual threads of each."),
  DICT_HOT_STATES(
      "dict.hot_states",
      Domain.numbers(0, 65_536),
      1024,
      Source.WANG,
      "Rows on the chip, divided among buffers that serve two cores each."),
  DICT_BUFFER_CYCLES(
      "dict.buffer_cycles",
      Domain.numbers(1, 1000),
      8,
      Source.WANG,
      "Pipeline stages of such a buffer."),
  DICT_DRAM_BANKS(
      "dict.dram_banks",
      Domain.numbers(1, 256),
      8,
      Source.WANG,
      "Banks of the DRAM that holds the other rows."),
  DICT_DRAM_BANK_NS(
      "dict.dram_bank_ns",
      Domain.numbers(0, 10_000),
      55,
      Source.WANG,
      "The time between two reads in one bank."),
  DICT_DRAM_GAP_NS(
      "dict.dram_gap_ns",
      Domain.numbers(0, 10_000),
      10,
      Source.WANG,
      "The time between any two reads."),
  DICT_DRAM_LATENCY_NS(
      "dict.dram_latency_ns",
      Domain.numbers(0, 10_000),
      45,
      Source.WANG,
      "The time from a read to its data."),
  TOKENS_STREAMS(
      "tokens.streams",
      Domain.numbers(1, 256),
      4,
      Source.POLIG,
      "Documents that the engine for token dictionaries takes at once."),
  TOKENS_SETUP_CYCLES(
      "tokens.setup_cycles",
      Domain.numbers(0, 1_000_000),
      256,
      Source.POLIG_CALIBRATED,
      "Cycles to set up the DMA for a document."),
  TOKENS_DMA_BYTES(
      "tokens.dma_bytes",
      Domain.numbers(1, 1024),
      12,
      Source.POLIG_CALIBRATED,
      "The bytes of text and token offsets that it carries in a cycle."),
  HAWK_INSTANCES(
      "hawk.instances",
      Domain.numbers(1, 256),
      32,
      Source.HAWK,
      "HAWK instances, among which a query's patterns are sharded."),
  HAWK_PATTERNS(
      "hawk.patterns", Domain.numbers(1, 1024), 128, Source.HAWK, "The patterns that each holds."),
  HAWK_TABLE_BYTES(
      "hawk.table_bytes",
      Domain.numbers(1, 1 << 20),
      128 << 10,
      Source.OURS,
      "The storage of each of its bit-split automata."),
  HAWK_FIELDS(
      "hawk.fields",
      Domain.numbers(1, 1024),
      32,
      Source.HAWK,
      "The fields of a record that it can tell apart."),
  HAWK_NUMERIC_UNITS(
      "hawk.numeric_units",
      Domain.numbers(0, 1024),
      32,
      Source.OURS,
      "The comparisons by number or order that it can make on a record."),
  EVENTS_TABLE_BYTES(
      "events.table_bytes",
      Domain.numbers(1, 1 << 30),
      256 << 20,
      Source.OURS,
      "An event rule's key table; further keys go to the host."),
  EVENTS_SLOTS(
      "events.slots",
      Domain.numbers(1, 16_384),
      800,
      Source.WOODS,
      "The keys that the event circuit's partitioner holds."),
  EVENTS_TIMER_CYCLES(
      "events.timer_cycles",
      Domain.numbers(1, 2_000_000_000),
      8_000_000,
      Source.WOODS,
      "Cycles between ticks of their timers; 16 ticks without a row free a slot."),
  EVENTS_LOSSY(
      "events.lossy",
      Domain.FLAG,
      false,
      Source.OURS,
      "Whether the circuit loses what it has no slot for, as the paper's does."),
  UNPACK_MB_PER_S(
      "unpack.mb_per_s",
      Domain.numbers(1, 1_000_000),
      4000,
      Source.OURS,
      "The text that the stage for gzip and zstd puts out."),
  FEED_BYTES(
      "feed.bytes",
      Domain.numbers(1, 16 << 20),
      16 << 20,
      Source.OURS,
      "The most bytes that one command has searched."),
  FEED_STREAMS("feed.streams", Domain.numbers(1, 256), 32, Source.OURS, "The most files in it."),
  FEED_IN_FLIGHT(
      "feed.in_flight",
      Domain.numbers(1, 32),
      8,
      Source.OURS,
      "Feeds that the host keeps in flight."),
  FEED_REMOTE_IN_FLIGHT(
      "feed.remote_in_flight",
      Domain.numbers(1, 64),
      64,
      Source.OURS,
      "Those that a daemon's client may, to fill a slow link.");

  final Definition definition;

  Key(String label, Domain domain, Object defaultValue, Source defaultSource, String meaning) {
    definition = new Definition(label, domain, defaultValue, defaultSource, meaning);
  }

  public String label() {
    return definition.label();
  }
}
