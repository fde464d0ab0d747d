package soomp.pursuit;

/**
 * One iteration of a pursuit.
 *
 * @param number the iteration, from 1
 * @param atom the index of the atom picked. For a {@link Solver} it is the atom whose coefficients
 *     changed the most, a new one if there is any; −1 if there was no atom to change
 * @param denominator the share of that atom's energy outside the span of the earlier ones; 1 for
 *     MP, and NaN for a {@link Solver}
 * @param gain by how much the step lowered the mean squared norm
 * @param meanSquaredNorm Σ p(q) ‖r{q}‖² after the step
 * @param meanNorm Σ p(q) ‖r{q}‖ after the step
 * @param snr the signal-to-noise ratio after the step, in dB
 */
public record Step(
    int number,
    int atom,
    double denominator,
    double gain,
    double meanSquaredNorm,
    double meanNorm,
    double snr) {}
