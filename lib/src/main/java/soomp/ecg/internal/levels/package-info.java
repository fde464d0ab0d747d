/**
 * Quantisation to integer levels, and the probability model that codes them. No part of the API.
 */
package soomp.ecg.internal.levels;
