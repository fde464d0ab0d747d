/**
 * The times and classes of the beats, and the probability models that code them. No part of the
 * API.
 */
package soomp.ecg.internal.rhythm;
