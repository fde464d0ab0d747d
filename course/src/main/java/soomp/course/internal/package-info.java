/** Lessons, the files that are made of them, and the programs that run them. */
package soomp.course.internal;
