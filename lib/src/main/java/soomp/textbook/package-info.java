/**
 * The algorithms as a textbook writes them, on EJML matrices, with each formula above its line.
 * Read these first. Each file stands alone. A pursuit picks the same atoms as its fast twin in
 * {@link soomp.pursuit.Pursuit}, and a convex method tends to the same optimum as its twin in
 * {@link soomp.convex.Convex}.
 *
 * <p>They are for reading and for copying into a cell. They are slow, and check only the number of
 * atoms. The dictionary must have at least that rank, and atoms that tie are taken as rounding has
 * it.
 */
package soomp.textbook;
