package io.registor.layout;

/**
 * A part of a volume.
 *
 * @param number as Linux counts them, or 0 for the whole volume
 */
public record Partition(int number, long startBytes, long sizeBytes) {}
