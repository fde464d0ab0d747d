package soomp.ecg;

/**
 * How well the annotated beats of one type came through a codec.
 *
 * @param label the annotation, such as "N" or "V"
 * @param count how many there are, over all leads
 * @param meanPrdn the mean of their prdn
 * @param worstPrdn the largest
 */
public record BeatTypeError(String label, int count, double meanPrdn, double worstPrdn) {}
