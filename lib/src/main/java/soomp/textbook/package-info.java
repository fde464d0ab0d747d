/**
 * The orthogonal pursuits as a textbook writes them, on EJML matrices. Read these first: each file
 * stands alone, and picks the same atoms as its fast twin in {@link soomp.pursuit.Pursuit}.
 *
 * <p>They are for reading and for copying into a cell. They are slow, and check only the number of
 * atoms. The dictionary must have at least that rank, and atoms that tie are taken as rounding has
 * it.
 */
package soomp.textbook;
