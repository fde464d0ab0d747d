/** Dictionaries: their atoms, and how fast they can be correlated with a vector. */
package soomp.dictionary;
