/** Signal processing that the detector and the codecs share. No part of the API. */
package soomp.ecg.internal.dsp;
