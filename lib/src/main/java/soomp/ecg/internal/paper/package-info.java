/** What a file holds for the paper's method and for its wavelet comparison. No part of the API. */
package soomp.ecg.internal.paper;
