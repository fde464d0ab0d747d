package soomp.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import soomp.internal.Warnings;

/** Listens to what the library tells the user. */
public final class Warned {
  private Warned() {}

  /** The warnings that some work gives, one a line. */
  public static String by(Runnable work) {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Consumer<String> before = Warnings.reportTo(warnings::add);
    try {
      work.run();
    } finally {
      Warnings.reportTo(before);
    }
    return String.join("\n", warnings);
  }
}
