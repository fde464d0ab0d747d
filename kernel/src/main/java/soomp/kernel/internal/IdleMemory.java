package soomp.kernel.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.JMException;
import javax.management.ObjectName;

/** Gives memory back while the kernel is idle. On Binder, all of a user's kernels share 2 GB. */
public final class IdleMemory {
  /** Twice, because the JIT compiler goes on working after a cell, and frees its memory late. */
  private static final List<Integer> IDLE_SECONDS = List.of(8, 30);

  /** Counts the starts and the ends of work. */
  private final AtomicLong events = new AtomicLong();

  public void busy() {
    events.incrementAndGet();
  }

  public void idle() {
    long since = events.incrementAndGet();
    Runnable release =
        () -> {
          if (events.get() == since) {
            shrinkHeap();
            trimNativeMemory();
          }
        };
    IDLE_SECONDS.forEach(wait -> CompletableFuture.delayedExecutor(wait, SECONDS).execute(release));
  }

  private static void shrinkHeap() {
    var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    String least = options.getVMOption("MinHeapFreeRatio").getValue();
    String most = options.getVMOption("MaxHeapFreeRatio").getValue();
    // After a collection, the heap shrinks until no more than this share of it is free.
    options.setVMOption("MinHeapFreeRatio", "0");
    options.setVMOption("MaxHeapFreeRatio", "0");
    // The serial collector, which Java picks in a small container, takes four to get there.
    for (int i = 0; i < 4; i++) {
      System.gc();
    }
    options.setVMOption("MaxHeapFreeRatio", most);
    options.setVMOption("MinHeapFreeRatio", least);
  }

  /** What the JVM has freed outside its heap stays with the C library until this asks for it. */
  private static void trimNativeMemory() {
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(commands, "systemTrimNativeHeap", null, null);
    } catch (JMException onlyOnLinux) {
      // The heap has shrunk all the same.
    }
  }
}
