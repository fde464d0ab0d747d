package soomp.kernel;

import static soomp.kernel.internal.Reflection.call;
import static soomp.kernel.internal.Reflection.make;
import static soomp.kernel.internal.Reflection.set;
import static soomp.kernel.internal.Reflection.type;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.JShell;
import soomp.kernel.internal.jupyter.Connection;
import soomp.plot.Plots;
import soomp.signal.SoompException;

/** Starts IJava with the extension loaded, so that even the first cell is safe. */
final class Launcher {
  private Launcher() {}

  /** Takes Jupyter's connection file. */
  @SuppressWarnings("FutureReturnValueIgnored") // If it fails, so will the user's first plot.
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    System.setProperty("java.awt.headless", "true");
    endWithParent();
    // Or else the threads that listen would keep a kernel alive that never answers a cell.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              thread.getThreadGroup().uncaughtException(thread, failure);
              System.exit(1);
            });
    // Fonts and Java2D load on one processor while JShell starts on another.
    CompletableFuture.runAsync(() -> Plots.of(new double[] {0, 1}).png());
    // Binding takes a while, and Jupyter's side then needs time to notice.
    String ports = Files.readString(Path.of(args[0]));
    var binding =
        new FutureTask<>(() -> new JupyterConnection(KernelConnectionProperties.parse(ports)));
    new Thread(binding).start();
    BaseKernel kernel = (BaseKernel) make(type("io.github.spencerpark.ijava.JavaKernel"));
    set(type(IJavaHost.MAIN), "kernel", kernel);
    IJavaHost host = new IJavaHost(type(IJavaHost.MAIN));
    skipIndex(host.shell());
    JupyterConnection connection = binding.get();
    kernel.becomeHandlerForConnection(connection);

    Soomp.load(new Connection(connection), host);
    connection.waitUntilClose();
    System.exit(0);
  }

  /** On Windows, Jupyter kills only the Python that started us. */
  @SuppressWarnings("FutureReturnValueIgnored") // Halting cannot fail.
  private static void endWithParent() {
    if (System.getenv("JPY_PARENT_PID") != null) {
      ProcessHandle.current()
          .parent()
          .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
    }
  }

  /**
   * JShell lists every class there is, for a kind of search that no kernel uses. It takes 20 MB.
   */
  private static void skipIndex(JShell shell) {
    try {
      call(shell.sourceCodeAnalysis(), "suspendIndexing");
    } catch (SoompException anotherJdk) {
      // All works without this.
    }
  }
}
