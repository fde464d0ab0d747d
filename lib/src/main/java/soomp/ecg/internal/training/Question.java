package soomp.ecg.internal.training;

/**
 * One question about a level, as a file had it.
 *
 * @param weight how much it counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record Question(
    int network, short[] features, int number, int margin, boolean answer, double weight) {}
