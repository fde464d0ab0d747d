/** How AtomicOutput replaces a file without losing one. No part of the API. */
package soomp.internal.writing;
