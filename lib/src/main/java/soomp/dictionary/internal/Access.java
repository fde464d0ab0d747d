package soomp.dictionary.internal;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the solvers may know of a measurement or a dictionary, though it is no part of the API. Each
 * of the two classes fills in its part when it is loaded. This package lies below them, so it
 * cannot name their types.
 */
public final class Access {
  private static volatile @Nullable Function<Object, Operator> operators;
  private static volatile @Nullable Predicate<Object> hiddenNorms;

  private Access() {}

  public static void toOperators(Function<Object, Operator> ofMeasurement) {
    operators = ofMeasurement;
  }

  public static void toNorms(Predicate<Object> ofDictionary) {
    hiddenNorms = ofDictionary;
  }

  public static Operator operator(Object measurement) {
    return Objects.requireNonNull(operators).apply(measurement);
  }

  /** Whether it would take many products to find the norms of the atoms. */
  public static boolean hidesNorms(Object dictionary) {
    return Objects.requireNonNull(hiddenNorms).test(dictionary);
  }
}
