/**
 * The extension for Jupyter's Java kernels: imports, rich display, progress bars, magics and
 * exercises. {@link soomp.kernel.Soomp} loads it.
 */
package soomp.kernel;
