/** A signal or a picture as a few shapes, each of which may stand at every place. */
package soomp.convolutional;
