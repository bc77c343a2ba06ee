package io.registor.device;

import io.registor.protocol.nvme.Status;
import org.jspecify.annotations.Nullable;

/** Hears how one command ended: once, on any thread. It must not block. */
@FunctionalInterface
public interface Completer {
  /** The {@code fault} is the bug behind an internal error, which a completion cannot carry. */
  void complete(Status status, int result, @Nullable Throwable fault);
}
