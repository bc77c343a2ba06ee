package io.registor.engine.kernel;

/** Three probes that must all hold. They need not differ. */
public record Probes(Probe a, Probe b, Probe c) {}
