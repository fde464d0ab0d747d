/** Reads the Java of a cell, for the kernel and for the course. */
package soomp.internal.syntax;
