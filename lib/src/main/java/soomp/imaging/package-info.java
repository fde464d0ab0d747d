/**
 * MRI and CT in one call each, on top of {@link soomp.convex.Convex}, and the masks and kernels
 * that experiments need.
 */
package soomp.imaging;
