package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.repairs.Repairs;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.GramSchmidt;

/** The two layers of a lead as one would draw them: its own, and what it takes from other leads. */
public final class WholeLayers {
  private record Share(double weight, BeatLayer layer) {}

  private final LayeredContent content;
  private final Repairs repairs;
  private final List<Share> shares = new ArrayList<>();

  public WholeLayers(LayeredContent content, Repairs repairs) {
    this.repairs = repairs;
    this.content = content;
    if (content.beats() != null) {
      shares.add(new Share(1, content.beats()));
    }
    Mix mix = content.mix();
    for (int j = 0; j < mix.levels().length; j++) {
      SharedLayer layer = mix.layers().get(j);
      if (mix.levels()[j] != 0 && layer.beats != null) {
        shares.add(new Share(mix.weight(j) * layer.scale(), layer.beats));
      }
    }
  }

  public Rhythm rhythm() {
    return shares.isEmpty() ? Rhythm.NONE : shares.get(0).layer().windows().rhythm();
  }

  public double[] beats() {
    int length = content.rest().length();
    BeatLayer own = content.beats();
    double[] signal = own == null ? new double[length] : own.overlay(length).signal;
    return content.mix().addedTo(signal, layer -> layer.beats != null);
  }

  public double[] rest() {
    return content
        .mix()
        .addedTo(repairs.addedTo(content.rest().render()), layer -> layer.beats == null);
  }

  public double[] meanBeat(int c) {
    double[] sum = new double[shares.get(0).layer().windows().width()];
    // Its column is a constant of unit norm.
    double each = 1 / Math.sqrt(Math.max(1, rhythm().members(c).length));
    shares.forEach(
        share -> Vectors.addScaled(sum, each * share.weight(), share.layer().shapes(c)[0]));
    return sum;
  }

  /** An orthonormal basis of the axes of all the layers. */
  public double[][] axes(int c) {
    double[][] all =
        shares.stream()
            .flatMap(share -> Arrays.stream(share.layer().shapes(c)).skip(Rhythm.KNOWN))
            .toArray(double[][]::new);
    return shares.size() == 1
        ? all
        : Arrays.stream(GramSchmidt.orthonormalise(all))
            .filter(axis -> Samples.energy(axis) > 0)
            .toArray(double[][]::new);
  }

  /** A row for each beat of the class, and a column for each of those axes. */
  public double[][] coefficients(int c) {
    double[][] axes = axes(c);
    double[][] rows = new double[rhythm().members(c).length][axes.length];
    for (Share share : shares) {
      double[][] along = Matrices.innerProducts(share.layer().shapes(c), axes);
      double[][] columns = share.layer().columns(c);
      for (int n = Rhythm.KNOWN; n < columns.length; n++) {
        for (int q = 0; q < rows.length; q++) {
          Vectors.addScaled(rows[q], share.weight() * columns[n][q], along[n]);
        }
      }
    }
    return rows;
  }
}
