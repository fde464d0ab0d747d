package soomp.course.experiments;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import soomp.datasets.Datasets;
import soomp.signal.Lead;
import soomp.signal.Parallel;

/**
 * The records that a table is made on.
 *
 * @param chosen those that the user named; empty for the usual ones
 */
record Records(List<String> chosen, int threads) {
  /** The records of the paper's tables, and five hard ones. */
  static final List<String> MIT_BIH =
      List.of(
          ("100 101 102 103 105 107 108 109 111 112 113 115 117 118 119 121 "
                  + "203 207 208 213 214 222 223 232")
              .split(" "));

  /** The records of LUDB that the priors were not trained on. */
  static final List<String> STRIPS =
      IntStream.rangeClosed(TrainingSet.LUDB + 1, 80).mapToObj(String::valueOf).toList();

  List<String> or(List<String> usual) {
    return chosen.isEmpty() ? usual : chosen;
  }

  <T, R> List<R> each(String label, List<T> items, Function<T, R> job) {
    return Parallel.map(label, items.size(), threads, n -> job.apply(items.get(n)));
  }

  static Lead firstLead(String record) {
    return Datasets.mitBih(record).lead(0);
  }

  static <T> double geometricMean(List<T> items, ToDoubleFunction<T> value) {
    return Math.exp(items.stream().mapToDouble(value).map(Math::log).average().orElseThrow());
  }
}
