/**
 * The method best: a layer of beats and a wavelet layer. Start at {@link
 * soomp.ecg.internal.best.LayerSearch}. No part of the API.
 */
package soomp.ecg.internal.best;
