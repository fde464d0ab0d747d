/** EDF, EDF+ and BDF files. No part of the API. */
package soomp.io.internal.edf;
