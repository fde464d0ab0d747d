/** MATLAB and NumPy files. No part of the API. */
package soomp.io.internal.arrays;
