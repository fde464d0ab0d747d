package soomp.bench;

import java.io.IOException;
import java.nio.file.Path;

/** Solves a written problem once, in a JVM that has done nothing else, and prints the seconds. */
final class FirstCall {
  private FirstCall() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Workload problem = Workload.read(folder);
    System.out.println(
        Times.once(
            problem.solver(
                Workload.readRows(folder.resolve("signals")), Integer.parseInt(args[1]))));
  }
}
