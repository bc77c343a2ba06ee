package io.registor.engine.cycle;

import io.registor.engine.Hardware;
import java.util.Locale;

/** The sizes and costs of the pipeline, from the profile's keys of the same names. */
record Design(
    int busBytes,
    int blockBytes,
    int remus,
    Dispatch.Policy dispatch,
    int taskQueue,
    int dataBuffers,
    int dataBufferBytes,
    int mergeQueue,
    int taskCycles,
    int stepCycles,
    int blockCycles,
    long seed) {
  static Design of(Hardware hardware) {
    return new Design(
        hardware.number("engine.bus_bytes"),
        hardware.number("reorder.block_bytes"),
        hardware.number("engine.remus"),
        Dispatch.Policy.valueOf(hardware.word("engine.dispatch").toUpperCase(Locale.ROOT)),
        hardware.number("engine.task_queue"),
        hardware.number("engine.data_buffers"),
        hardware.number("engine.data_buffer_bytes"),
        hardware.number("engine.merge_queue"),
        hardware.number("engine.task_cycles"),
        hardware.number("engine.step_cycles"),
        hardware.number("engine.block_cycles"),
        hardware.seed());
  }
}
