package io.registor.engine.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Says which form of the kernels to use. Vector code is two to four times as fast once it is
 * compiled, but loading and compiling it takes longer than a scalar search of some hundred
 * megabytes. So a process starts with the scalar kernels, and switches when it has searched enough
 * and a background thread has seen the vector kernels run faster.
 *
 * <p>The system property {@code registor.vectors} overrides that: {@code off} never switches, and
 * {@code on} waits for the vector kernels before the first search.
 */
public final class Kernels {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final String VECTOR_KERNELS = "io.registor.engine.kernel.vector.VectorKernels";

  /** The switch costs about 0.4 s of CPU, and saves 0.1 to 0.3 s in every gigabyte after it. */
  private static final long SWITCH_BYTES = 1L << 30;

  /** A program that asked for the module at start-up is taken to be long-lived. */
  private static final long EAGER_SWITCH_BYTES = 1L << 24;

  private static final String MODE = System.getProperty("registor.vectors", "auto");
  private static final AtomicLong searchedBytes = new AtomicLong();
  private static final AtomicBoolean tried = new AtomicBoolean(MODE.equals("off"));
  private static volatile KernelSet current = ScalarKernels.INSTANCE;

  private Kernels() {}

  /** The best kernels that are ready. */
  public static KernelSet current() {
    return current;
  }

  /**
   * Has the JIT compile the commonest kernel on another core, while this one is still starting up.
   * For a process that is about to make its one search.
   */
  public static void prime() {
    Thread thread = new Thread(WarmUp::primeProbes, "registor-prime");
    thread.setDaemon(true);
    thread.start();
  }

  /** Counts bytes towards the switch, before they are searched. */
  public static void searching(int bytes) {
    if (tried.get()) {
      return;
    }
    long total = searchedBytes.addAndGet(bytes);
    if (MODE.equals("on")) {
      switchAndWait();
    } else if (isSwitchDue(total - bytes, total) && !tried.getAndSet(true)) {
      Thread thread = new Thread(Kernels::switchIfFaster, "registor-vector-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static boolean isSwitchDue(long before, long after) {
    boolean passesEagerMark = before < EAGER_SWITCH_BYTES && after >= EAGER_SWITCH_BYTES;
    return after >= SWITCH_BYTES || (passesEagerMark && hasVectorModule());
  }

  private static boolean hasVectorModule() {
    // Not findModule, which links a stream when the module is missing.
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().equals(VECTOR_MODULE)) {
        return true;
      }
    }
    return false;
  }

  private static synchronized void switchAndWait() {
    if (!tried.get()) {
      switchIfFaster();
      tried.set(true);
    }
  }

  private static void switchIfFaster() {
    KernelSet vectors = loadVectorKernels();
    if (vectors != null && WarmUp.outruns(vectors, ScalarKernels.INSTANCE)) {
      current = vectors;
    }
  }

  /**
   * The vector kernels, cold; or nothing if the JVM was started with neither {@code --add-modules
   * jdk.incubator.vector} nor {@code --add-exports java.base/jdk.internal.module=ALL-UNNAMED}.
   */
  public static @Nullable KernelSet loadVectorKernels() {
    try {
      if (!hasVectorModule()) {
        // Naming the module at start-up would print a warning and disable part of the AOT cache.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
      }
      return Class.forName(VECTOR_KERNELS)
          .asSubclass(KernelSet.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return null;
    }
  }
}
