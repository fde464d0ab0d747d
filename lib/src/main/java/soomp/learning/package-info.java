/** What is learned from signals: dictionaries, solvers, and the senses of words. */
package soomp.learning;
