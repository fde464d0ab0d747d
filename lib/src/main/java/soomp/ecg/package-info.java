/**
 * Heartbeats found, aligned and compressed. {@link soomp.ecg.EcgCodec} does it all at once; {@link
 * soomp.ecg.PanTompkins}, {@link soomp.ecg.Beats}, {@link soomp.ecg.BeatApproximation} and {@link
 * soomp.ecg.Coefficients} are its stages.
 */
package soomp.ecg;
