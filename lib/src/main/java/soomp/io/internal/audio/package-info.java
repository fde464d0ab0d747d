/** Sound files. No part of the API. */
package soomp.io.internal.audio;
