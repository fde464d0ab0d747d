/** When can a sparse signal be recovered? The spark, restricted isometry and phase transitions. */
package soomp.sensing;
