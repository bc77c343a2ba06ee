package io.registor.engine.events;

/** A row that a partial match has taken. The text is without its line end. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record KeptRow(long number, byte[] text) {}
