/**
 * The standard solvers of the field. Each is a {@link soomp.pursuit.Solver}, as your own would be.
 */
package soomp.solvers;
