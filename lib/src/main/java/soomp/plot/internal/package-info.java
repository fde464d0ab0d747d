/** Axes, fonts and text formats, which know nothing of figures. No part of the API. */
package soomp.plot.internal;
