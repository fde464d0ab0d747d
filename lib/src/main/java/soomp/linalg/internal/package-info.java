/** Linear algebra that the pursuits and the codecs share. No part of the API. */
package soomp.linalg.internal;
