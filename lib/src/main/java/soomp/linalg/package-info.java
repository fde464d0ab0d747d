/** The few loops in which a pursuit spends its time, with their Vector API twins. */
package soomp.linalg;
