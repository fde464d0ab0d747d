package soomp.kernel;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.JMException;
import javax.management.ObjectName;

/** Gives memory back while the kernel is idle. On Binder, all of a user's kernels share 2 GB. */
final class IdleMemory {
  private static final int IDLE_SECONDS = 5;

  /** Counts the starts and the ends of work. */
  private final AtomicLong events = new AtomicLong();

  void busy() {
    events.incrementAndGet();
  }

  void idle() {
    long since = events.incrementAndGet();
    CompletableFuture.delayedExecutor(IDLE_SECONDS, SECONDS)
        .execute(
            () -> {
              if (events.get() == since) {
                release();
              }
            });
  }

  private static void release() {
    var options =
        ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class);
    String least = options.getVMOption("MinHeapFreeRatio").getValue();
    String most = options.getVMOption("MaxHeapFreeRatio").getValue();
    // After a collection, the heap shrinks until no more than this share of it is free.
    options.setVMOption("MinHeapFreeRatio", "0");
    options.setVMOption("MaxHeapFreeRatio", "0");
    System.gc();
    options.setVMOption("MaxHeapFreeRatio", most);
    options.setVMOption("MinHeapFreeRatio", least);
    try {
      // What the JIT compiler has freed stays with the C library until this asks for it.
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "systemTrimNativeHeap",
              null,
              null);
    } catch (JMException onlyOnLinux) {
      // The heap has shrunk all the same.
    }
  }
}
