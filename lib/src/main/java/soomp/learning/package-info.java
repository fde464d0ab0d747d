/** Dictionaries that are learned from signals: MOD, K-SVD and online learning. */
package soomp.learning;
