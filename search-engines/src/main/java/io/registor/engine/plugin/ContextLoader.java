package io.registor.engine.plugin;

import org.jspecify.annotations.Nullable;

/** While a plug-in's code runs, its libraries find their services and resources in its own jars. */
final class ContextLoader implements AutoCloseable {
  private final @Nullable ClassLoader previous = Thread.currentThread().getContextClassLoader();

  ContextLoader(@Nullable ClassLoader loader) {
    Thread.currentThread().setContextClassLoader(loader);
  }

  /** For a call of this plug-in, or of a part of it. */
  static ContextLoader of(Object callee) {
    return new ContextLoader(callee.getClass().getClassLoader());
  }

  @Override
  public void close() {
    Thread.currentThread().setContextClassLoader(previous);
  }
}
