package soomp.ecg;

/**
 * How well one beat came through a codec. It reaches from a third of the RR interval before its
 * peak to the same point before the next.
 *
 * @param lead the index of its lead
 * @param seconds the time of its peak
 * @param label its annotation, such as "N" or "V"; empty if the detector found it
 * @param prdn 100 ‖f − fᵃ‖ / ‖f − f̄‖ over its own samples
 */
public record BeatError(int lead, double seconds, String label, double prdn) {}
