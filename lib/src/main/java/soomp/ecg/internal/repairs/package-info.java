/** Corrections that keep a promise where a method alone does not. No part of the API. */
package soomp.ecg.internal.repairs;
