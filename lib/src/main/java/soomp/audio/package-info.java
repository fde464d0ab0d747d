/** Music, approximated frame by frame as in the paper, or as a whole by Gabor atoms. */
package soomp.audio;
