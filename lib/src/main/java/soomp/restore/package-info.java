/** Mending pictures and sound by sparse approximation. */
package soomp.restore;
