/**
 * Recordings in files. {@link soomp.io.Recordings} reads and writes every format; {@link
 * soomp.signal.AtomicOutput} writes a file completely or not at all.
 */
package soomp.io;
