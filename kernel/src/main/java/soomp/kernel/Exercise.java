package soomp.kernel;

import static soomp.kernel.internal.Numbers.brief;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import jdk.jshell.spi.SPIResolutionException;
import soomp.kernel.internal.Attempt;
import soomp.kernel.internal.Attempt.Unmet;
import soomp.kernel.internal.Contents;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * Exercises that check themselves. An answer is a method, which is {@code return todo();} at first.
 * Its check calls it, and states properties of what it returns, each with a hint.
 *
 * <pre>{@code
 * double energy(double[] x) { return todo(); }
 *
 * Exercise.check("2.1", () -> {
 *   expect(energy(new double[] {-1}) > 0, "An energy is never negative.");
 *   expectClose(energy(new double[] {3, 4}), 25, 1e-9, "Is that the norm, or its square?");
 * })
 * }</pre>
 *
 * <p>After such worked cases, a check tries random problems: see {@link Draw}.
 */
public final class Exercise {
  private static final Map<String, View> PASSED = new ConcurrentHashMap<>();

  private Exercise() {}

  /** The properties that an answer must have. */
  @FunctionalInterface
  public interface Check {
    /**
     * Calls the answer, and states what is expected of it.
     *
     * @throws Exception whatever the answer throws
     */
    void run() throws Exception;
  }

  /** Stands for an answer that is not written yet. */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"}) // It fits any type.
  public static <T> T todo() {
    throw new Unsolved();
  }

  /** Ends a check with this hint, unless the condition holds. Each {@code %s} takes one value. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  public static void expect(boolean condition, String hint, Object... values) {
    if (!condition) {
      throw new Unmet(values.length == 0 ? hint : String.format(Locale.ROOT, hint, values));
    }
  }

  /** Ends a check with this hint, unless |actual − expected| ≤ tolerance. */
  public static void expectClose(double actual, double expected, double tolerance, String hint) {
    if (!isClose(actual, expected, tolerance)) {
      throw new Unmet(hint + " (Got %s, expected %s.)".formatted(brief(actual), brief(expected)));
    }
  }

  /** Ends a check with this hint, unless the arrays are equally long and close in every entry. */
  public static void expectClose(
      double[] actual, double[] expected, double tolerance, String hint) {
    expect(
        actual.length == expected.length,
        "%s (Got %s values, expected %s.)",
        hint,
        actual.length,
        expected.length);
    for (int i = 0; i < actual.length; i++) {
      if (!isClose(actual[i], expected[i], tolerance)) {
        throw new Unmet(
            "%s (Got %s at index %s, expected %s.)"
                .formatted(hint, brief(actual[i]), i, brief(expected[i])));
      }
    }
  }

  /** Ends a check with this hint, unless the rows are as many, and each is close to its partner. */
  public static void expectClose(
      double[][] actual, double[][] expected, double tolerance, String hint) {
    expect(
        actual.length == expected.length,
        "%s (Got %s rows, expected %s.)",
        hint,
        actual.length,
        expected.length);
    for (int row = 0; row < actual.length; row++) {
      expectClose(actual[row], expected[row], tolerance, hint + " See row " + row + ".");
    }
  }

  /** Ends a check with this hint, unless two values, arrays, lists or records hold the same. */
  public static void expectEqual(Object actual, Object expected, String hint) {
    if (!Contents.of(actual).equals(Contents.of(expected))) {
      throw new Unmet(
          "%s (Got %s, expected %s.)"
              .formatted(hint, Attempt.describe(actual), Attempt.describe(expected)));
    }
  }

  /** So many random problems for the running check. They are the same in each of its runs. */
  public static List<Draw> draws(int count) {
    Attempt attempt = Attempt.current();
    return IntStream.range(0, count).mapToObj(i -> new Draw(i, attempt.nextRandom())).toList();
  }

  /** Gives all later checks other {@link #draws}. The seed is 0 at first. */
  public static void seed(long seed) {
    Attempt.seed(seed);
  }

  /**
   * If the running check fails, its verdict names those of these exercises that have not passed.
   */
  public static void needs(String... exercises) {
    Attempt.current().needs().addAll(List.of(exercises));
  }

  /**
   * Ends a check if the answer, or any code of the notebook that it uses, leaves the work to the
   * library. It reads the names in that code, so it is a reminder and no lock.
   *
   * @param answer the name of the method
   * @param parts packages, classes and methods, such as "soomp.pursuit", "Coherence" and "solve()"
   */
  public static void forbid(String answer, String... parts) {
    Optional<String> use = Notebook.borrowing(answer, List.of(parts));
    if (use.isPresent()) {
      throw new Unmet(
          use.get()
              + ". That is the right tool for later work, but here you learn by writing it yourself.");
    }
  }

  /**
   * Runs a check and gives its verdict. Whatever the answer does, the notebook can go on. While the
   * last edit of the answer has failed, nothing is checked: the kernel has only the old code.
   */
  public static View check(String name, Check check) {
    String title = "Exercise " + name + ": ";
    PASSED.remove(name);
    Optional<String> oldCode = Notebook.oldCode();
    if (oldCode.isPresent()) {
      return View.fault("✗ " + title + "not checked. " + oldCode.get());
    }
    Attempt attempt = Attempt.begin();
    try {
      check.run();
      attempt.end();
      return pass(name, title);
    } catch (Unsolved blank) {
      // An answer may build on an earlier one, so the blank need not be the nearest.
      String place = method(blank).map(it -> "in " + it).orElse("above");
      return View.note(
          "#999999",
          "○ %snot attempted. Replace todo() %s, run that cell, then this one.%s"
              .formatted(title, place, missing(attempt)));
    } catch (Exception | AssertionError | VirtualMachineError thrown) {
      Progress.checkInterrupt();
      Optional<String> hint =
          attempt.change().or(() -> hint(thrown).map(it -> it + attempt.problem()));
      return hint.isPresent()
          ? View.note("#D55E00", "✗ " + title + "not yet. " + hint.get() + missing(attempt))
          : View.fault("✗ " + title + fault(thrown, attempt.problem() + missing(attempt)));
    }
  }

  /** As {@link #check}, but any verdict other than "passed" is an error, which nbgrader needs. */
  public static View test(String name, Check check) {
    View verdict = check(name, check);
    if (!passed(name)) {
      throw new SoompException(verdict.toString());
    }
    return verdict;
  }

  /**
   * Whether the latest check of this name has passed, and nothing that it used was edited since. A
   * cell asks before it uses the answer.
   */
  public static boolean passed(String name) {
    return PASSED.containsKey(name);
  }

  /** The verdict, which an edit of the code behind it takes back. */
  private static View pass(String name, String title) {
    View verdict = View.note("#009E73", "✓ " + title + "passed.");
    Consumer<View> replace = Notebook.replacer(verdict);
    PASSED.put(name, verdict);
    Notebook.whenEdited(
        edit -> {
          PASSED.remove(name, verdict);
          replace.accept(View.note("#999999", "○ " + title + edit + " Run this check again."));
        });
    return verdict;
  }

  private static boolean isClose(double actual, double expected, double tolerance) {
    return actual == expected || Math.abs(actual - expected) <= tolerance;
  }

  private static Optional<String> hint(Throwable thrown) {
    return thrown instanceof Unmet ? Optional.ofNullable(thrown.getMessage()) : Optional.empty();
  }

  /** A sentence on the earlier exercises that may be the cause, after a space; else empty. */
  private static String missing(Attempt attempt) {
    List<String> open = attempt.needs().stream().filter(it -> !passed(it)).toList();
    return open.isEmpty()
        ? ""
        : " This builds on %s, whose %s not passed: begin there."
            .formatted(String.join(" and ", open), open.size() == 1 ? "check has" : "checks have");
  }

  private static String fault(Throwable thrown, String remark) {
    String told = Notebook.explain(thrown);
    if (thrown instanceof SPIResolutionException) {
      return told + remark;
    }
    int end = (told + "\n").indexOf('\n');
    String place = method(thrown).map(it -> ", in " + it).orElse("");
    return "your code threw "
        + told.substring(0, end)
        + place
        + (remark.isEmpty() ? "" : "." + remark)
        + told.substring(end);
  }

  /** The innermost method that was written in a cell. */
  private static Optional<String> method(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("REPL."))
        .map(StackTraceElement::getMethodName)
        .filter(method -> !method.contains("$"))
        .findFirst()
        .map(method -> method + "()");
  }

  private static final class Unsolved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsolved() {
      super("this exercise is not solved yet: replace todo() with your answer");
    }
  }
}
