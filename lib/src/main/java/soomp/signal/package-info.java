/** Recordings and their channels, measures of quality, limits, progress and cancellation. */
package soomp.signal;
