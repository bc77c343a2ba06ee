package io.registor.host.internal;

import io.registor.engine.EngineLoader;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.internal.transport.Transport;
import io.registor.protocol.vendor.SearchLimits;
import io.registor.protocol.vendor.SearchMode;

/** What the searches of a session share: an identified drive, and the means to do without it. */
record Connection(
    Transport transport,
    SearchLimits limits,
    SearchRuntime runtime,
    EngineLoader loader,
    SearchMode mode,
    SessionOptions.Placement placement) {}
