/**
 * Convex methods for inverse problems: the x with the least ½ ‖Φ x − y‖² + Σ gᵢ(Lᵢ x). Start at
 * {@link soomp.convex.Convex} and {@link soomp.convex.Penalty}.
 */
package soomp.convex;
