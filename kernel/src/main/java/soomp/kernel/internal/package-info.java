/** The inside of the extension. It is no part of the API. */
package soomp.kernel.internal;
