/**
 * Exact and nearly exact coding, sample by sample. Start at {@link
 * soomp.ecg.internal.predictive.PredictedContent}. No part of the API.
 */
package soomp.ecg.internal.predictive;
