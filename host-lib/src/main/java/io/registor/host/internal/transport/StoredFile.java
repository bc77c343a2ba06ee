package io.registor.host.internal.transport;

import io.registor.protocol.vendor.ByteRange;
import java.util.List;

/**
 * Where a file's bytes lie in the drive.
 *
 * @param ranges in file order; each starts a block
 * @param release to be run once, when the ranges are no longer needed
 */
public record StoredFile(List<ByteRange> ranges, Runnable release) {}
