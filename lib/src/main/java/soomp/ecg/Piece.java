package soomp.ecg;

import soomp.signal.Calibration;
import soomp.signal.Lead;

/** One block of one lead on its way into a file, with the squared error that it may be given. */
final class Piece {
  final int[] stored;
  final Bounds bounds;
  final double rate;
  final double budget;

  /** The samples less their mean, with a line across each gap: what a codec approximates. */
  final double[] values;

  Piece(int[] stored, double rate, double budget) {
    this.stored = stored;
    this.rate = rate;
    this.budget = budget;
    bounds = Bounds.of(stored);
    values = Series.bridged(stored, bounds.mean());
  }

  private Piece(Piece piece, double budget) {
    stored = piece.stored;
    rate = piece.rate;
    bounds = piece.bounds;
    values = piece.values;
    this.budget = budget;
  }

  Piece withBudget(double other) {
    return new Piece(this, other);
  }

  int length() {
    return stored.length;
  }

  /** As a lead whose unit is one step of the ADC. */
  Lead lead() {
    return Lead.of("block", rate, Calibration.adc(1, 0, "", Integer.SIZE), stored);
  }

  /** The PRDN that the budget amounts to. */
  double prdn() {
    return 100 * Math.sqrt(budget / Moments.of(stored, 0, length()).variation());
  }

  /** The squared error of the samples that the decoder makes of these values. */
  double error(double[] decoded) {
    return error(decoded, 0, length());
  }

  double error(double[] decoded, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double difference = (double) stored[i] - bounds.sample(decoded[i]);
      sum += stored[i] == Lead.GAP ? 0 : difference * difference;
    }
    return sum;
  }
}
