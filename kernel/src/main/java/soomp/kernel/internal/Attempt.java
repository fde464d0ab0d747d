package soomp.kernel.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.internal.Seeds;

/** One run of a check: its random numbers, and the arguments that the answer has got last. */
public final class Attempt {
  private static final int VALUES_SHOWN = 12;
  private static final int LONGEST_TEXT = 240;
  private static volatile long seed;
  private static volatile Attempt current = new Attempt();

  private final Random random = Seeds.random(seed);
  private final List<String> needs = new ArrayList<>();
  private List<Argument> arguments = List.of();

  private record Argument(String name, Object value, Object before) {}

  /** Ends a check with a hint. */
  public static final class Unmet extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unmet(String hint) {
      super(hint);
    }
  }

  private Attempt() {}

  public static void seed(long next) {
    seed = next;
  }

  public static Attempt begin() {
    Attempt next = new Attempt();
    current = next;
    return next;
  }

  public static Attempt current() {
    return current;
  }

  /** A source of its own for each problem. */
  public Random nextRandom() {
    return Seeds.random(random.nextLong());
  }

  /** The earlier exercises that this one builds on. */
  public List<String> needs() {
    return needs;
  }

  /** Watches these arguments from now on, after a last look at those before. */
  public void give(String[] names, Object[] values) {
    end();
    arguments =
        IntStream.range(0, names.length)
            .mapToObj(i -> new Argument(names[i], values[i], Contents.of(values[i])))
            .toList();
  }

  /** Throws if an argument was changed. */
  public void end() {
    Optional<String> change = change();
    if (change.isPresent()) {
      throw new Unmet(change.get());
    }
    arguments = List.of();
  }

  /** The hint for an answer that has changed an argument. It explains any other failure too. */
  public Optional<String> change() {
    return arguments.stream()
        .filter(it -> !it.before().equals(Contents.of(it.value())))
        .findFirst()
        .map(
            it ->
                "You changed %s, which the caller still needs. Work on a copy."
                    .formatted(it.name()));
  }

  /** A sentence with the arguments, after a space; empty if there are none. */
  public String problem() {
    return arguments.isEmpty()
        ? ""
        : arguments.stream()
            .map(it -> it.name() + " = " + brief(it.before()))
            .collect(joining(", ", " This was a random problem, with ", "."));
  }

  /** A value in a few words. Arrays show their entries. */
  public static String describe(@Nullable Object value) {
    return brief(Contents.of(value));
  }

  private static String brief(Object contents) {
    if (!(contents instanceof List<?> list)) {
      String text = contents instanceof Double x ? Numbers.brief(x) : contents.toString();
      return text.lines().findFirst().orElse("");
    }
    String text =
        list.stream()
            .limit(VALUES_SHOWN)
            .map(Attempt::brief)
            .collect(
                joining(
                    ", ",
                    "{",
                    list.size() > VALUES_SHOWN ? ", … " + list.size() + " in all}" : "}"));
    return text.length() > LONGEST_TEXT && list.get(0) instanceof List<?> row
        ? "%s rows, the first of %s values".formatted(list.size(), row.size())
        : text;
  }
}
