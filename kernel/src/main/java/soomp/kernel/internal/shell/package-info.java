/** Runs cells in JShell so that they are safe to edit and to stop. It knows nothing of Jupyter. */
package soomp.kernel.internal.shell;
