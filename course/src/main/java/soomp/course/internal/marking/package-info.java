/** Homework: its hand-outs, and the marking of what comes back. */
package soomp.course.internal.marking;
