package soomp.ecg.internal.best;

/** Which of the rungs above the layers are switched on. */
public record BestOptions(
    boolean principalAxes,
    boolean prediction,
    boolean fineTiming,
    boolean adaptiveDct,
    boolean beatClasses,
    boolean trellis) {}
