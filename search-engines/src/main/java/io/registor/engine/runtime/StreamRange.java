package io.registor.engine.runtime;

import io.registor.engine.ByteSource;

/**
 * The next bytes of one stream, from {@code from} up to {@code to}.
 *
 * @param source the same one for every range of the stream
 * @param last whether the stream ends at {@code to}
 */
public record StreamRange(int streamId, ByteSource source, long from, long to, boolean last) {}
