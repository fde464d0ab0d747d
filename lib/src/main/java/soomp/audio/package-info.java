/** The paper's first application: music, approximated frame by frame. */
package soomp.audio;
