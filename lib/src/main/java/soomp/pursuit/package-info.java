/** Greedy pursuits: selection rules, stopping rules, and the result with its trace. */
package soomp.pursuit;
