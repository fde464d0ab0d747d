/** Matrices whose singular values are sparse: completion, and robust principal components. */
package soomp.lowrank;
