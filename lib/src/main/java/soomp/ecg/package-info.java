/**
 * Heartbeats found, aligned and compressed. {@link soomp.ecg.EcgCodec} does it all at once; {@link
 * soomp.ecg.PanTompkins}, {@link soomp.ecg.Beats}, {@link soomp.ecg.BeatApproximation} and {@link
 * soomp.ecg.Coefficients} are the stages of the paper's method, and {@link soomp.ecg.Layers} those
 * of the method best. A {@link soomp.ecg.CodecMethod} is a method of your own.
 */
package soomp.ecg;
