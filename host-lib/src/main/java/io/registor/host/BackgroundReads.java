package io.registor.host;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that gather results for the asynchronous calls. More calls than threads queue up. */
final class BackgroundReads {
  private static final int THREADS = 16;
  private static final int IDLE_SECONDS = 10;

  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Thread.ofPlatform().name("registor-async-", 0).daemon().factory());

  BackgroundReads() {
    pool.allowCoreThreadTimeOut(true);
  }

  /** {@code whenDone} runs however the future ends, cancellation included. */
  @SuppressWarnings("FutureReturnValueIgnored") // The dependent future only runs whenDone.
  <T> CompletableFuture<T> submit(Callable<T> read, Runnable whenDone) {
    CompletableFuture<T> future = new CompletableFuture<>();
    future.whenComplete((result, failure) -> whenDone.run());
    try {
      pool.execute(() -> complete(future, read));
    } catch (RejectedExecutionException e) {
      // The drive has just been closed, so the read fails without waiting.
      complete(future, read);
    }
    return future;
  }

  /** Queued reads still run, so that their futures end. */
  void close() {
    pool.shutdown();
  }

  private static <T> void complete(CompletableFuture<T> future, Callable<T> read) {
    try {
      future.complete(read.call());
    } catch (Exception | Error e) {
      future.completeExceptionally(e);
    }
  }
}
