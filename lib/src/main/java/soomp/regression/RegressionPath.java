package soomp.regression;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import soomp.internal.files.Text;
import soomp.linalg.internal.Largest;

/** The models of a {@link Regression} for falling λ. Immutable. */
public final class RegressionPath {
  private final List<LinearModel> models;

  RegressionPath(List<LinearModel> models) {
    this.models = List.copyOf(models);
  }

  /** One for each λ, the largest λ first. */
  public List<LinearModel> models() {
    return models;
  }

  /** The values of λ. */
  public double[] penalties() {
    return models.stream().mapToDouble(LinearModel::penalty).toArray();
  }

  /** The columns in the order in which they are first used. Of two at one λ, the stronger leads. */
  public List<String> entries() {
    Set<String> seen = new LinkedHashSet<>();
    for (LinearModel model : models) {
      double[] effects = model.effects();
      Arrays.stream(Largest.largest(effects, effects.length))
          .forEach(j -> seen.add(model.columns().get(j)));
    }
    return List.copyOf(seen);
  }

  @Override
  public String toString() {
    LinearModel first = models.get(0);
    return first.name()
        + " for "
        + first.target()
        + ", at "
        + Text.count(models.size(), "value")
        + " of λ";
  }
}
