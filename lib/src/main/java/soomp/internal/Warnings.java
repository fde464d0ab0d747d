package soomp.internal;

import java.util.function.Consumer;

/** The way to the user for what must be said even if nobody looks at a result. */
public final class Warnings {
  private static volatile Consumer<String> listener = Warnings::print;

  private Warnings() {}

  /** Sends all warnings from now on to this listener, and returns the one before it. */
  public static Consumer<String> reportTo(Consumer<String> newListener) {
    Consumer<String> before = listener;
    listener = newListener;
    return before;
  }

  /** Tells the user: on standard error, unless a notebook or the command line listens. */
  public static void give(String warning) {
    listener.accept(warning);
  }

  private static void print(String warning) {
    System.err.println("soomp: warning: " + warning.replaceAll("\\p{Cc}+", " "));
  }
}
