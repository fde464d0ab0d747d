/** Jupyter's messages and widgets, on either kernel. It knows nothing of JShell. */
package soomp.kernel.internal.jupyter;
