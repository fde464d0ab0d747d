/**
 * What the commands {@code lab}, {@code notebooks}, {@code site} and {@code test} do. It serves the
 * command line, and is no part of the library.
 */
package soomp.course;
