/**
 * Figures and tables. {@link soomp.plot.Plots} and {@link soomp.plot.Tables} have ready-made ones
 * for the types of this library, and {@link soomp.plot.Figure} builds any other.
 */
package soomp.plot;
